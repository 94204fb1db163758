/* Makes the board's files look like device nodes and sysfs. */
#include "preload.h"

#include <linux/magic.h>
#include <sys/statfs.h>
#include <sys/sysmacros.h>

/* Like locate(), but an open device also leads to its node. */
static const char *locate_node(int dirfd, const char *path, int flags, struct place *place)
{
	const char *used = locate(dirfd, path, place);
	ino_t handle = flags & AT_EMPTY_PATH && (!used || !*used) ? handle_of(dirfd) : 0;

	if (!handle)
		return used;
	memset(place->in_tree, 0, sizeof(place->in_tree));
	struct call call = {
		.request = { KIND_NAME, 0, { handle } },
		.result = place->in_tree,
		.result_size = sizeof(place->in_tree) - 1,
	};

	if (call_board(&call) < 0)
		return used;
	place->kind = ON_BOARD;
	return place->in_tree;
}

static void disguise(struct stat *status)
{
	if (is_device(status)) {
		status->st_mode = S_IFCHR | (status->st_mode & ACCESSPERMS);
		status->st_rdev = status->st_size;
		status->st_size = 0;
	}
	status->st_mode &= ~S_ISVTX;
}

int fstatat(int dirfd, const char *path, struct stat *status, int flags)
{
	struct place place;

	if (real_stat(dirfd, locate_node(dirfd, path, flags, &place), status, flags) < 0)
		return -1;
	if (place.kind == ON_BOARD)
		disguise(status);
	return 0;
}
ALIAS(fstatat64, fstatat);

/* Each under its two names, and under the two that programs built before glibc 2.33 use. */
#define STAT_FUNCTION(name, old_name, parameter, call) \
	int name(parameter, struct stat *status) { return call; } \
	int old_name(int version, parameter, struct stat *status) { return (void)version, call; } \
	ALIAS(name##64, name); \
	ALIAS(old_name##64, old_name)

STAT_FUNCTION(stat, __xstat, const char *path, fstatat(AT_FDCWD, path, status, 0));
STAT_FUNCTION(lstat, __lxstat, const char *path, fstatat(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW));
STAT_FUNCTION(fstat, __fxstat, int fd, fd < 0 ? fail(EBADF) : fstatat(fd, "", status, AT_EMPTY_PATH));

int __fxstatat(int version, int dirfd, const char *path, struct stat *status, int flags)
{
	return (void)version, fstatat(dirfd, path, status, flags);
}
ALIAS(__fxstatat64, __fxstatat);

int statx(int dirfd, const char *path, int flags, unsigned int mask, struct statx *status)
{
	struct place place;
	const char *used = locate_node(dirfd, path, flags, &place);

	if (place.kind != ON_BOARD)
		return REAL(syscall)(SYS_statx, dirfd, used, flags, mask, status);
	if (REAL(syscall)(SYS_statx, dirfd, used, flags, mask | STATX_BASIC_STATS, status) < 0)
		return -1;
	struct stat plain = { .st_mode = status->stx_mode, .st_size = status->stx_size };

	disguise(&plain);
	status->stx_mode = plain.st_mode;
	status->stx_size = plain.st_size;
	status->stx_rdev_major = major(plain.st_rdev);
	status->stx_rdev_minor = minor(plain.st_rdev);
	return 0;
}

/* libudev believes only in devices that lie on sysfs. */
static int as_sysfs(int result, const struct place *place, struct statfs *status)
{
	if (result == 0 && place->kind == ON_BOARD && !strncmp(place->in_tree + strlen(tree_path()), "/sys", 4))
		status->f_type = SYSFS_MAGIC;
	return result;
}

int statfs(const char *path, struct statfs *status)
{
	struct place place;

	return as_sysfs(REAL(statfs)(locate(AT_FDCWD, path, &place), status), &place, status);
}
ALIAS(statfs64, statfs);

int fstatfs(int fd, struct statfs *status)
{
	struct place place;

	locate(fd, ".", &place);
	return as_sysfs(REAL(fstatfs)(fd, status), &place, status);
}
ALIAS(fstatfs64, fstatfs);
