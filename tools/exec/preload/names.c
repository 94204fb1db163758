/* The calls that only take or give a path. */
#include "preload.h"

#include <sys/xattr.h>

#define FORWARD_AT(name, dirfd, ...) \
	{ struct place place; path = locate(dirfd, path, &place); return REAL(name)(__VA_ARGS__); }
#define FORWARD(name, ...) FORWARD_AT(name, AT_FDCWD, __VA_ARGS__)

int access(const char *path, int mode) FORWARD(access, path, mode)
int euidaccess(const char *path, int mode) FORWARD(euidaccess, path, mode)
ALIAS(eaccess, euidaccess);
int faccessat(int dirfd, const char *path, int mode, int flags) FORWARD_AT(faccessat, dirfd, dirfd, path, mode, flags)

ssize_t readlink(const char *path, char *target, size_t size) FORWARD(readlink, path, target, size)
ALIAS(__readlink_chk, readlink);
ssize_t readlinkat(int dirfd, const char *path, char *target, size_t size)
	FORWARD_AT(readlinkat, dirfd, dirfd, path, target, size)
ALIAS(__readlinkat_chk, readlinkat);

/* ls -l complains unless these find the file. */
ssize_t getxattr(const char *path, const char *name, void *value, size_t size) FORWARD(getxattr, path, name, value, size)
ssize_t lgetxattr(const char *path, const char *name, void *value, size_t size) FORWARD(lgetxattr, path, name, value, size)
ssize_t listxattr(const char *path, char *names, size_t size) FORWARD(listxattr, path, names, size)
ssize_t llistxattr(const char *path, char *names, size_t size) FORWARD(llistxattr, path, names, size)

int chdir(const char *path) FORWARD(chdir, path)

char *getcwd(char *path, size_t size)
{
	return without_tree(REAL(getcwd)(path, size));
}

char *realpath(const char *path, char *resolved)
{
	struct place place;
	const char *used = locate(AT_FDCWD, path, &place);

	/* Before glibc 2.36, dlsym() finds an old realpath() that cannot allocate. */
	return without_tree(resolved ? REAL(realpath)(used, resolved) : REAL(canonicalize_file_name)(used));
}
ALIAS(__realpath_chk, realpath);

char *canonicalize_file_name(const char *path)
{
	return realpath(path, NULL);
}
