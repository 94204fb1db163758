/* Makes connections to the board, and recognises them. */
#include "preload.h"

#include <sys/socket.h>
#include <sys/un.h>

/* Above the numbers that shells and their scripts choose. */
#define FIRST_HIDDEN_FD 512

int connect_to_board(int socket_flags)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM | socket_flags, 0);

	if (fd < 0)
		return -1;
	strcpy(address.sun_path, socket_path());
	if (TEMP_FAILURE_RETRY(connect(fd, (struct sockaddr *)&address, sizeof(address))) == 0)
		return fd;
	close(fd);
	return fail(ENODEV);
}

ino_t inode_of(int fd)
{
	struct stat status;

	return real_stat(fd, "", &status, AT_EMPTY_PATH) == 0 ? status.st_ino : 0;
}

/* The board's name for an open device, or 0 for any other file. */
ino_t handle_of(int fd)
{
	struct sockaddr_un peer = { 0 };
	socklen_t size = sizeof(peer);
	int saved = errno;
	bool ours = *socket_path() && getpeername(fd, (struct sockaddr *)&peer, &size) == 0 &&
		    peer.sun_family == AF_UNIX && !strncmp(peer.sun_path, socket_path(), sizeof(peer.sun_path));

	errno = saved;
	return ours ? inode_of(fd) : 0;
}

/* A connection that the program does not know of. */
bool connect_hidden(struct connection *connection)
{
	int fd = connect_to_board(SOCK_CLOEXEC);

	if (fd < 0)
		return false;
	int high = fcntl(fd, F_DUPFD_CLOEXEC, FIRST_HIDDEN_FD);

	if (high >= 0) {
		close(fd);
		fd = high;
	}
	*connection = (struct connection){ fd, inode_of(fd) };
	return true;
}

/* The program may have closed it already, and have a file of its own under that number. */
void disconnect(struct connection connection)
{
	int saved = errno;

	if (connection.inode && handle_of(connection.fd) == connection.inode)
		close(connection.fd);
	errno = saved;
}
