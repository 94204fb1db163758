/* One request: sends it, then does what the board asks until the board is done. */
#include "preload.h"

#include <stdatomic.h>
#include <sys/socket.h>
#include <sys/uio.h>

#define LOWEST_ADDRESS 4096

static bool send_all(int fd, const char *bytes, size_t size)
{
	for (ssize_t sent; size > 0; bytes += sent, size -= sent)
		if ((sent = TEMP_FAILURE_RETRY(send(fd, bytes, size, MSG_NOSIGNAL))) < 0)
			return false;
	return true;
}

static bool receive_all(int fd, char *bytes, size_t size)
{
	for (ssize_t got; size > 0; bytes += got, size -= got)
		if ((got = TEMP_FAILURE_RETRY(recv(fd, bytes, size, 0))) <= 0)
			return false;
	return true;
}

static bool send_message(int fd, struct message message, const void *payload)
{
	return send_all(fd, (char *)&message, sizeof(message)) && send_all(fd, payload, message.length);
}

static bool answer(int fd, int error, uint64_t value, const void *payload, uint32_t length)
{
	return send_message(fd, (struct message){ KIND_ANSWER, error ? 0 : length, { error, value } }, payload);
}

/* Copies as the kernel does: a bad address is an error, not a crash. */
static bool copy(char *ours, uint64_t address, size_t size, bool to_program)
{
	struct iovec local = { ours, size }, remote = { (void *)address, size };
	ssize_t copied = (to_program ? process_vm_writev : process_vm_readv)(getpid(), &local, 1, &remote, 1, 0);

	if (copied >= 0 || errno == EFAULT || address < LOWEST_ADDRESS)
		return copied == (ssize_t)size;
	/* Some containers forbid those two calls. */
	memcpy(to_program ? remote.iov_base : ours, to_program ? ours : remote.iov_base, size);
	return true;
}

/* A signal whose handler has SA_RESTART does not interrupt recv(), just as it would not the real call. */
static bool sleep_until_signal(int fd, void *unused)
{
	char byte;

	(void)unused;
	return recv(fd, &byte, 1, MSG_PEEK) >= 0 || errno != EINTR;
}

/* Every step but DONE. */
static bool serve(int fd, const struct call *call, struct message step, bool *faulted)
{
	char chunk[CHUNK_BYTES + 1];
	uint64_t first = step.args[0], size = step.args[1];

	for (size_t done = 0, part; step.kind == KIND_WRITE && done < step.length; done += part) {
		part = step.length - done < CHUNK_BYTES ? step.length - done : CHUNK_BYTES;
		if (!receive_all(fd, chunk, part))
			return false;
		*faulted = *faulted || !copy(chunk, first + done, part, true);
	}
	switch (step.kind) {
	case KIND_WRITE:
		return true;
	case KIND_READ:
		return answer(fd, size <= CHUNK_BYTES && copy(chunk, first, size, false) ? 0 : EFAULT, 0, chunk, size);
	case KIND_OPEN_FILE: {
		if (step.length > CHUNK_BYTES || !receive_all(fd, chunk, step.length))
			return false;
		chunk[step.length] = '\0';
		int opened = REAL(open)(chunk, first);

		return answer(fd, opened < 0 ? errno : 0, opened, NULL, 0);
	}
	case KIND_STAT_FILE:
		return answer(fd, 0, inode_of(first), NULL, 0);
	case KIND_SLEEP:
		return (call->sleep ?: sleep_until_signal)(fd, call->context) ||
		       send_message(fd, (struct message){ .kind = KIND_CANCEL }, NULL);
	default:
		return false;
	}
}

/* Returns 0, or -1 with errno set. A board that has gone is an unplugged device. */
int exchange(int fd, const struct call *call)
{
	int saved = errno;
	bool faulted = false;
	struct message step;

	for (bool up = send_message(fd, call->request, call->payload);
	     up && receive_all(fd, (char *)&step, sizeof(step)); up = serve(fd, call, step, &faulted)) {
		if (step.kind != KIND_DONE)
			continue;
		if (step.length > call->result_size || !receive_all(fd, call->result, step.length))
			break;
		if (faulted || step.args[0])
			return fail(faulted ? EFAULT : (int)step.args[0]);
		errno = saved;
		return 0;
	}
	return fail(ENODEV);
}

/* Keeps one connection a process. Another thread, or a signal handler, makes its own for the call. */
int call_board(const struct call *call)
{
	static atomic_flag busy = ATOMIC_FLAG_INIT;
	static struct connection kept;
	static pid_t keeper;
	struct connection own;
	int result;

	if (atomic_flag_test_and_set(&busy)) {
		if (!connect_hidden(&own))
			return -1;
		result = exchange(own.fd, call);
		disconnect(own);
		return result;
	}
	if (keeper != getpid() || handle_of(kept.fd) != kept.inode) {
		disconnect(kept);
		keeper = connect_hidden(&kept) ? getpid() : 0;
	}
	result = keeper ? exchange(kept.fd, call) : -1;
	atomic_flag_clear(&busy);
	return result;
}
