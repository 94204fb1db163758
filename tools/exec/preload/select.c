/* select() with a device in its sets, in terms of poll(). */
#include "preload.h"

#include <sys/select.h>

enum { SETS = 3 };

static const short ASKED[SETS] = { POLLIN | POLLRDNORM, POLLOUT | POLLWRNORM, POLLPRI };
static const short COUNTED[SETS] = { POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI };

static short events_of(int fd, fd_set *sets[])
{
	short events = 0;

	for (int set = 0; set < SETS; set++)
		if (sets[set] && FD_ISSET(fd, sets[set]))
			events |= ASKED[set];
	return events;
}

static bool has_device(int limit, fd_set *sets[])
{
	for (int fd = 0; limit <= FD_SETSIZE && fd < limit; fd++)
		if (events_of(fd, sets) && handle_of(fd))
			return true;
	return false;
}

static bool counts(struct pollfd file, int set)
{
	return file.events & ASKED[set] && file.revents & COUNTED[set];
}

static int select_by_poll(int limit, fd_set *sets[], const struct timespec *timeout, const sigset_t *mask)
{
	struct pollfd fds[limit];
	int ready = 0, woken = 1;

	for (int fd = 0; fd < limit; fd++)
		fds[fd] = (struct pollfd){ events_of(fd, sets) ? fd : -1, events_of(fd, sets), 0 };
	while (woken && !ready) {
		if ((woken = wait_on(fds, limit, timeout, mask)) < 0)
			return -1;
		for (int fd = 0; fd < limit; fd++) {
			if (fds[fd].revents & POLLNVAL)
				return fail(EBADF);
			for (int set = 0; set < SETS; set++)
				ready += counts(fds[fd], set);
			/* poll() reports errors that select() ignores, so wait on without this file. */
			if (fds[fd].revents)
				fds[fd].fd = -1;
		}
	}
	for (int fd = 0; fd < limit; fd++)
		for (int set = 0; set < SETS; set++)
			if (sets[set] && !counts(fds[fd], set))
				FD_CLR(fd, sets[set]);
	return ready;
}

int pselect(int limit, fd_set *in, fd_set *out, fd_set *urgent, const struct timespec *timeout, const sigset_t *mask)
{
	fd_set *sets[] = { in, out, urgent };

	if (!has_device(limit, sets))
		return REAL(pselect)(limit, in, out, urgent, timeout, mask);
	return select_by_poll(limit, sets, timeout, mask);
}

int select(int limit, fd_set *in, fd_set *out, fd_set *urgent, struct timeval *timeout)
{
	fd_set *sets[] = { in, out, urgent };

	if (!has_device(limit, sets))
		return REAL(select)(limit, in, out, urgent, timeout);
	if (!timeout)
		return select_by_poll(limit, sets, NULL, NULL);
	struct timespec time = { timeout->tv_sec + timeout->tv_usec / 1000000, timeout->tv_usec % 1000000 * 1000 };
	int ready = select_by_poll(limit, sets, &time, NULL);

	if (ready == 0)
		*timeout = (struct timeval){ 0 };
	return ready;
}
