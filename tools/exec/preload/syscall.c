/* libv4l2 and libuv make some of their calls by number. */
#include "preload.h"

#include <sys/ioctl.h>
#include <sys/mman.h>

long syscall(long number, ...)
{
	va_list rest;
	long arg[6];

	va_start(rest, number);
	for (int at = 0; at < 6; at++)
		arg[at] = va_arg(rest, long);
	va_end(rest);

	switch (number) {
#ifdef SYS_open
	case SYS_open:
		return open((char *)arg[0], arg[1], arg[2]);
#endif
	case SYS_openat:
		return openat(arg[0], (char *)arg[1], arg[2], arg[3]);
	case SYS_statx:
		return statx(arg[0], (char *)arg[1], arg[2], arg[3], (void *)arg[4]);
	case SYS_ioctl:
		return ioctl(arg[0], arg[1], arg[2]);
	case SYS_mmap:
		return (long)mmap((void *)arg[0], arg[1], arg[2], arg[3], arg[4], arg[5]);
	case SYS_munmap:
		return munmap((void *)arg[0], arg[1]);
	case SYS_read:
	case SYS_write:
		if (handle_of(arg[0]))
			return fail(EINVAL);
	}
	return REAL(syscall)(number, arg[0], arg[1], arg[2], arg[3], arg[4], arg[5]);
}
