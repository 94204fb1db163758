/* Where the running board is. */
#include "preload.h"

#include <sys/un.h>

static char board_socket[sizeof(((struct sockaddr_un *)0)->sun_path)];
static char board_tree[sizeof(board_socket)];
static bool known;

/* Also runs on first use: another library's constructor may open a file before ours has run. */
__attribute__((constructor)) static void find_board(void)
{
	if (known)
		return;
	const char *folder = getenv("V4L2SIM_EXEC_FOLDER");

	if (folder && strlen(folder) + sizeof("/socket") <= sizeof(board_socket)) {
		strcpy(stpcpy(board_socket, folder), "/socket");
		strcpy(stpcpy(board_tree, folder), "/tree");
	}
	known = true;
}

/* Empty where there is no board. */
const char *socket_path(void)
{
	find_board();
	return board_socket;
}

/* The folder that holds the board's part of /dev, /sys and /run/udev. */
const char *tree_path(void)
{
	find_board();
	return board_tree;
}
