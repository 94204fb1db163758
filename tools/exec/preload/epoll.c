/*
 * epoll with devices in the set, in terms of poll(), and always level-triggered. The real set holds each
 * device with no events, so the kernel still checks every change and drops a device when it closes.
 */
#include "preload.h"

#include <pthread.h>
#include <sys/epoll.h>

#define MAX_INTERESTS 256

struct interest {
	int set, fd;
	ino_t handle;
	struct epoll_event event;
};

static struct interest interests[MAX_INTERESTS];
static _Atomic int interest_count;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* Forgets devices and sets that have closed, and the one entry named. */
static void prune(int set, int fd)
{
	int saved = errno;

	for (int at = interest_count - 1; at >= 0; at--) {
		struct interest *entry = &interests[at];

		if ((entry->set == set && entry->fd == fd) || handle_of(entry->fd) != entry->handle ||
		    REAL(epoll_ctl)(entry->set, EPOLL_CTL_MOD, entry->fd, &(struct epoll_event){ 0, entry->event.data }) < 0)
			*entry = interests[--interest_count];
	}
	errno = saved;
}

int epoll_ctl(int set, int operation, int fd, struct epoll_event *event)
{
	ino_t handle = handle_of(fd);
	bool wanted = operation != EPOLL_CTL_DEL;

	if (!handle || (wanted && !event))
		return REAL(epoll_ctl)(set, operation, fd, event);
	if (REAL(epoll_ctl)(set, operation, fd, &(struct epoll_event){ 0 }) < 0)
		return -1;
	pthread_mutex_lock(&lock);
	prune(set, fd);
	bool full = wanted && interest_count == MAX_INTERESTS;

	if (wanted && !full)
		interests[interest_count++] = (struct interest){ set, fd, handle, *event };
	pthread_mutex_unlock(&lock);
	return full ? fail(ENOSPC) : 0;
}

/* Lists the set's devices, each with the data that its events carry. */
static int devices_in(int set, struct pollfd *fds, epoll_data_t *data)
{
	int count = 0;

	if (!interest_count)
		return 0;
	pthread_mutex_lock(&lock);
	prune(-1, -1);
	for (int at = 0; at < interest_count; at++) {
		if (interests[at].set != set)
			continue;
		fds[count] = (struct pollfd){ interests[at].fd, (short)interests[at].event.events, 0 };
		data[count++] = interests[at].event.data;
	}
	pthread_mutex_unlock(&lock);
	return count;
}

int epoll_pwait(int set, struct epoll_event *events, int room, int ms, const sigset_t *mask)
{
	struct pollfd fds[MAX_INTERESTS + 1];
	epoll_data_t data[MAX_INTERESTS];
	int count = devices_in(set, fds, data), ready = 0;

	if (!count || room <= 0)
		return REAL(epoll_pwait)(set, events, room, ms, mask);
	fds[count] = (struct pollfd){ set, POLLIN, 0 };
	if (wait_on(fds, count + 1, from_ms(ms, &(struct timespec){ 0 }), mask) < 0)
		return -1;
	for (int at = 0; at < count && ready < room; at++)
		if (fds[at].revents)
			events[ready++] = (struct epoll_event){ (uint16_t)fds[at].revents, data[at] };
	int more = fds[count].revents && ready < room ? REAL(epoll_wait)(set, events + ready, room - ready, 0) : 0;

	return more > 0 ? ready + more : ready;
}

int epoll_wait(int set, struct epoll_event *events, int room, int ms)
{
	return epoll_pwait(set, events, room, ms, NULL);
}
