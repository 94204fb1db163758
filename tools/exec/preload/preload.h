/*
 * Forwards a program's calls on a simulated board to `v4l2sim exec`. It knows nothing of V4L2: the board
 * asks for the bytes that it needs. An open device is a connected socket, so the kernel itself looks after
 * dup(), fork(), exec(), close() and the death of a process.
 */
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "protocol.h"

#if !defined(__GLIBC__) || !defined(__LP64__)
#error "v4l2sim exec needs 64-bit Linux with the GNU C library"
#endif

/* The function that ours hides. */
#define REAL(name) ({ \
	static __typeof__(name) *next; \
	if (!next) \
		next = dlsym(RTLD_NEXT, #name); \
	next; \
})

/* With 64-bit types, open64() and its like are the plain functions under a second name. */
#define ALIAS(other, name) __asm__(".globl " #other "\n.set " #other ", " #name)

#pragma GCC visibility push(hidden)

static inline int fail(int error)
{
	errno = error;
	return -1;
}

/* Goes past every wrapper: older C libraries have no fstatat() to look up. */
static inline int real_stat(int dirfd, const char *path, struct stat *status, int flags)
{
	return REAL(syscall)(SYS_newfstatat, dirfd, path, status, flags);
}

/* folder.c */
const char *socket_path(void);
const char *tree_path(void);

/* connection.c */
struct connection {
	int fd;
	ino_t inode;
};
int connect_to_board(int socket_flags);
ino_t inode_of(int fd);
ino_t handle_of(int fd);
bool connect_hidden(struct connection *connection);
void disconnect(struct connection connection);

/* exchange.c */
struct call {
	struct message request;
	const void *payload;
	/* Takes what DONE carries. */
	void *result;
	size_t result_size;
	/* Waits until fd is readable, or returns false to cancel. By default, only a signal cancels. */
	bool (*sleep)(int fd, void *context);
	void *context;
};
int exchange(int fd, const struct call *call);
int call_board(const struct call *call);

/* paths.c */
struct place {
	/* SHARED is a real folder to which the board adds entries. */
	enum { ELSEWHERE, SHARED, ON_BOARD } kind;
	char in_tree[PATH_MAX];
};
const char *locate(int dirfd, const char *path, struct place *place);
char *without_tree(char *path);
bool is_device(const struct stat *in_tree);

/* poll.c */
int wait_on(struct pollfd *fds, nfds_t count, const struct timespec *timeout, const sigset_t *mask);
const struct timespec *from_ms(int ms, struct timespec *time);

#pragma GCC visibility pop
