/* The many ways to open a file. */
#include "preload.h"

#include <sys/socket.h>

static int open_device(dev_t device, int flags)
{
	int fd = connect_to_board(flags & O_CLOEXEC ? SOCK_CLOEXEC : 0);

	if (fd < 0)
		return -1;
	if (exchange(fd, &(struct call){ .request = { KIND_OPEN, 0, { inode_of(fd), device } } }) < 0) {
		int error = errno;

		close(fd);
		return fail(error);
	}
	fcntl(fd, F_SETFL, flags & O_NONBLOCK);
	return fd;
}

/* The device that opening the place would reach, or 0. */
static dev_t device_at(const struct place *place, int flags)
{
	struct stat status;

	if (place->kind != ON_BOARD || flags & (O_PATH | O_DIRECTORY) || (flags & O_CREAT && flags & O_EXCL))
		return 0;
	if (real_stat(AT_FDCWD, place->in_tree, &status, flags & O_NOFOLLOW ? AT_SYMLINK_NOFOLLOW : 0) < 0)
		return 0;
	return is_device(&status) ? status.st_size : 0;
}

static int open_at(int dirfd, const char *path, int flags, mode_t mode)
{
	struct place place;
	const char *used = locate(dirfd, path, &place);
	dev_t device = device_at(&place, flags);

	return device ? open_device(device, flags) : REAL(openat)(dirfd, used, flags, mode);
}

#define MODE_AFTER(flags) ({ \
	va_list rest; \
	va_start(rest, flags); \
	mode_t mode = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, mode_t) : 0; \
	va_end(rest); \
	mode; \
})

int open(const char *path, int flags, ...)
{
	return open_at(AT_FDCWD, path, flags, MODE_AFTER(flags));
}
ALIAS(open64, open);

int openat(int dirfd, const char *path, int flags, ...)
{
	return open_at(dirfd, path, flags, MODE_AFTER(flags));
}
ALIAS(openat64, openat);

/* What _FORTIFY_SOURCE turns the two into. */
int __open_2(const char *path, int flags)
{
	return open_at(AT_FDCWD, path, flags, 0);
}
ALIAS(__open64_2, __open_2);

int __openat_2(int dirfd, const char *path, int flags)
{
	return open_at(dirfd, path, flags, 0);
}
ALIAS(__openat64_2, __openat_2);

FILE *fopen(const char *path, const char *mode)
{
	struct place place;
	const char *used = locate(AT_FDCWD, path, &place);
	dev_t device = device_at(&place, 0);

	if (!device)
		return REAL(fopen)(used, mode);
	int fd = open_device(device, strchr(mode, 'e') ? O_CLOEXEC : 0);
	FILE *file = fd < 0 ? NULL : fdopen(fd, mode);

	if (fd >= 0 && !file)
		close(fd);
	return file;
}
ALIAS(fopen64, fopen);
