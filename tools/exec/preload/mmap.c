/*
 * A buffer is a file that the board names. Each mapping keeps a connection open, so that the board sees it
 * end by munmap(), exec() or death, and so that it keeps its device open as in the kernel.
 */
#include "preload.h"

#include <stdatomic.h>
#include <sys/mman.h>

#define MAX_MAPPINGS 4096
#define CLAIMED UINTPTR_MAX

/* Without a lock or malloc(): allocators call munmap() too. */
static struct {
	_Atomic uintptr_t start;
	struct connection connection;
} mappings[MAX_MAPPINGS];
static atomic_int slots_used;

static bool remember(void *start, struct connection connection)
{
	for (int slot = 0; slot < MAX_MAPPINGS; slot++) {
		uintptr_t empty = 0;

		if (!atomic_compare_exchange_strong(&mappings[slot].start, &empty, CLAIMED))
			continue;
		mappings[slot].connection = connection;
		mappings[slot].start = (uintptr_t)start;
		for (int used = slots_used; used <= slot; used = slots_used)
			atomic_compare_exchange_weak(&slots_used, &used, slot + 1);
		return true;
	}
	return false;
}

static void *map_file(const char *path, void *address, size_t length, int prot, int flags)
{
	int fd = REAL(open)(path, O_RDWR | O_CLOEXEC);

	if (fd < 0)
		return MAP_FAILED;
	void *start = REAL(mmap)(address, length, prot, flags, fd, 0);

	close(fd);
	return start;
}

void *mmap(void *address, size_t length, int prot, int flags, int fd, off_t offset)
{
	ino_t handle = flags & MAP_ANONYMOUS ? 0 : handle_of(fd);

	if (!handle)
		return (void *)REAL(syscall)(SYS_mmap, address, length, prot, flags, fd, offset);

	char path[PATH_MAX] = "";
	struct connection connection;
	struct call call = {
		.request = { KIND_MAP, 0, { handle, offset, length, (uint64_t)prot << 32 | (uint32_t)flags } },
		.result = path,
		.result_size = sizeof(path) - 1,
	};

	if (!connect_hidden(&connection))
		return MAP_FAILED;
	void *start = exchange(connection.fd, &call) < 0 ? MAP_FAILED : map_file(path, address, length, prot, flags);

	if (start == MAP_FAILED || !remember(start, connection))
		disconnect(connection);
	return start;
}
ALIAS(mmap64, mmap);

/* The mappings are forgotten first: once the range is free, another thread may map there. */
int munmap(void *address, size_t length)
{
	for (int slot = 0; slot < slots_used; slot++) {
		uintptr_t start = mappings[slot].start;

		if (!start || start == CLAIMED || start - (uintptr_t)address >= length)
			continue;
		disconnect(mappings[slot].connection);
		mappings[slot].start = 0;
	}
	return REAL(syscall)(SYS_munmap, address, length);
}
