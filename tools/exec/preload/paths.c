/*
 * Decides whether a path is the board's. The board's files lie in a tree of their own, where the sticky bit
 * marks two things: a folder that the real system may have too, and a file that stands for a device node.
 * The size of such a file is its device number.
 */
#include "preload.h"

bool is_device(const struct stat *in_tree)
{
	return S_ISREG(in_tree->st_mode) && in_tree->st_mode & S_ISVTX;
}

static bool is_under(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	return length && !strncmp(path, folder, length) && (path[length] == '/' || !path[length]);
}

/* Turns a path in the tree into the one that programs know, in place. */
char *without_tree(char *path)
{
	if (path && is_under(path, tree_path())) {
		const char *rest = path + strlen(tree_path());

		memmove(path, *rest ? rest : "/", *rest ? strlen(rest) + 1 : sizeof("/"));
	}
	return path;
}

static bool folder_of(int dirfd, char *folder, size_t size)
{
	char link[sizeof("/proc/self/fd/-2147483648")];

	if (dirfd == AT_FDCWD)
		return REAL(syscall)(SYS_getcwd, folder, size) > 0;
	snprintf(link, sizeof(link), "/proc/self/fd/%d", dirfd);
	ssize_t length = REAL(readlink)(link, folder, size - 1);

	folder[length > 0 ? length : 0] = '\0';
	return length > 0;
}

/* The folder holds no links, so a leading ".." can be taken off it. The kernel resolves the rest. */
static bool join(char *folder, size_t size, const char *path)
{
	size_t length = strcmp(folder, "/") ? strlen(folder) : 0;

	while (*path == '/' || is_under(path, ".") || is_under(path, "..")) {
		bool up = is_under(path, "..");

		while (up && length > 0 && folder[--length] != '/')
			;
		path += up ? 2 : 1;
	}
	if (length + strlen(path) + sizeof("/") > size)
		return false;
	folder[length] = '/';
	strcpy(folder + length + 1, path);
	return true;
}

static const char *find(int dirfd, const char *path, struct place *place)
{
	char *absolute = stpcpy(place->in_tree, tree_path());
	size_t size = place->in_tree + sizeof(place->in_tree) - absolute;
	struct stat status;

	if (*path != '/' && !folder_of(dirfd, absolute, size))
		return path;
	bool from_tree = is_under(absolute, tree_path());

	if (!join(without_tree(absolute), size, path))
		return path;
	const char *real = from_tree ? absolute : path;

	if (!is_under(absolute, "/dev") && !is_under(absolute, "/sys") && !is_under(absolute, "/run"))
		return real;
	if (real_stat(AT_FDCWD, place->in_tree, &status, AT_SYMLINK_NOFOLLOW) < 0)
		return real;
	bool shared = S_ISDIR(status.st_mode) && status.st_mode & S_ISVTX &&
		      real_stat(AT_FDCWD, absolute, &status, 0) == 0;

	place->kind = shared ? SHARED : ON_BOARD;
	return shared ? real : place->in_tree;
}

/* Gives the path to use in place of `path`, with the same `dirfd`. */
const char *locate(int dirfd, const char *path, struct place *place)
{
	int saved = errno;

	place->kind = ELSEWHERE;
	if (path && *path && *tree_path())
		path = find(dirfd, path, place);
	errno = saved;
	return path;
}
