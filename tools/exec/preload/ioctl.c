/* Calls on an open device. */
#include "preload.h"

#include <sys/ioctl.h>

int ioctl(int fd, unsigned long request, ...)
{
	va_list rest;

	va_start(rest, request);
	void *argument = va_arg(rest, void *);
	va_end(rest);

	/* These act on the descriptor, and never reach a driver. */
	bool generic = request == FIONBIO || request == FIOCLEX || request == FIONCLEX;
	ino_t handle = generic ? 0 : handle_of(fd);

	if (!handle)
		return REAL(ioctl)(fd, request, argument);
	bool non_blocking = fcntl(fd, F_GETFL) & O_NONBLOCK;

	return call_board(&(struct call){
		.request = { KIND_IOCTL, 0, { handle, (uint32_t)request, (uintptr_t)argument, non_blocking } },
	});
}

/* No node has read() or write(). The board has shut its side of the socket, so only an end of file needs a look. */
ssize_t read(int fd, void *bytes, size_t size)
{
	ssize_t got = REAL(read)(fd, bytes, size);

	return got == 0 && handle_of(fd) ? fail(EINVAL) : got;
}

ssize_t write(int fd, const void *bytes, size_t size)
{
	return handle_of(fd) ? fail(EINVAL) : REAL(write)(fd, bytes, size);
}
