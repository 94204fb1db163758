/* poll() on any mix of devices and other files. */
#include "preload.h"

#define UNPLUGGED (POLLERR | POLLHUP | POLLPRI)
#define LONGEST_TIMEOUT_S 1000000

struct others {
	/* The caller's list with the devices blanked out, then one slot for the connection. */
	struct pollfd *fds;
	nfds_t count;
	const struct timespec *timeout;
	const sigset_t *mask;
	int error;
};

static bool sleep_with_others(int fd, void *context)
{
	struct others *others = context;

	others->fds[others->count] = (struct pollfd){ fd, POLLIN, 0 };
	if (REAL(ppoll)(others->fds, others->count + 1, others->timeout, others->mask) < 0)
		others->error = errno;
	return others->fds[others->count].revents;
}

static int wait_with_board(struct pollfd *fds, struct others *others, struct watch *watches)
{
	const struct timespec *timeout = others->timeout;
	size_t watched = 0;
	int ready = 0;

	for (nfds_t at = 0; at < others->count; at++) {
		ino_t handle = handle_of(fds[at].fd);

		others->fds[at] = (struct pollfd){ handle ? -1 : fds[at].fd, fds[at].events, 0 };
		if (handle)
			watches[watched++] = (struct watch){ handle, (uint16_t)fds[at].events, UNPLUGGED };
	}
	uint64_t timeout_ns = !timeout || timeout->tv_sec > LONGEST_TIMEOUT_S ?
				      UINT64_MAX : timeout->tv_sec * UINT64_C(1000000000) + timeout->tv_nsec;

	if (REAL(poll)(others->fds, others->count, 0) > 0)
		timeout_ns = 0;
	size_t size = watched * sizeof(*watches);

	call_board(&(struct call){ { KIND_POLL, size, { timeout_ns } }, watches, watches, size, sleep_with_others, others });
	for (nfds_t at = 0; at < others->count; at++) {
		fds[at].revents = others->fds[at].fd == fds[at].fd ? others->fds[at].revents : (short)watches++->revents;
		ready += fds[at].revents != 0;
	}
	return !ready && others->error ? fail(others->error) : ready;
}

int wait_on(struct pollfd *fds, nfds_t count, const struct timespec *timeout, const sigset_t *mask)
{
	nfds_t first = 0;

	while (first < count && !handle_of(fds[first].fd))
		first++;
	if (first == count)
		return REAL(ppoll)(fds, count, timeout, mask);

	struct others others = { calloc(count + 1, sizeof(*fds)), count, timeout, mask, 0 };
	struct watch *watches = calloc(count, sizeof(*watches));
	int ready = others.fds && watches ? wait_with_board(fds, &others, watches) : -1;

	free(others.fds);
	free(watches);
	return ready;
}

const struct timespec *from_ms(int ms, struct timespec *time)
{
	*time = (struct timespec){ ms / 1000, ms % 1000 * 1000000L };
	return ms < 0 ? NULL : time;
}

int ppoll(struct pollfd *fds, nfds_t count, const struct timespec *timeout, const sigset_t *mask)
{
	return wait_on(fds, count, timeout, mask);
}
ALIAS(__ppoll_chk, ppoll);

int poll(struct pollfd *fds, nfds_t count, int ms)
{
	return wait_on(fds, count, from_ms(ms, &(struct timespec){ 0 }), NULL);
}
ALIAS(__poll_chk, poll);
