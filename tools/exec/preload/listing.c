/* Lists a shared folder as its real entries, then those that only the board has. */
#include "preload.h"

#include <dirent.h>
#include <glob.h>
#include <pthread.h>

struct listing {
	DIR *real, *board;
	struct listing *next;
};

static struct listing *_Atomic listings;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static DIR *with_board(DIR *real, const struct place *place)
{
	struct listing *listing = real && place->kind == SHARED ? malloc(sizeof(*listing)) : NULL;

	if (listing) {
		pthread_mutex_lock(&lock);
		*listing = (struct listing){ real, REAL(opendir)(place->in_tree), listings };
		listings = listing;
		pthread_mutex_unlock(&lock);
	}
	return real;
}

static DIR *board_part(DIR *real, bool forget)
{
	struct listing *listing, *before = NULL;

	if (!listings)
		return NULL;
	pthread_mutex_lock(&lock);
	for (listing = listings; listing && listing->real != real; listing = listing->next)
		before = listing;
	DIR *board = listing ? listing->board : NULL;

	if (listing && forget) {
		if (before)
			before->next = listing->next;
		else
			listings = listing->next;
		free(listing);
	}
	pthread_mutex_unlock(&lock);
	return board;
}

DIR *opendir(const char *path)
{
	struct place place;

	return with_board(REAL(opendir)(locate(AT_FDCWD, path, &place)), &place);
}

DIR *fdopendir(int fd)
{
	struct place place;

	locate(fd, ".", &place);
	return with_board(REAL(fdopendir)(fd), &place);
}

struct dirent *readdir(DIR *real)
{
	struct dirent *entry = REAL(readdir)(real);
	DIR *board = entry ? NULL : board_part(real, false);
	struct stat status;
	int saved = errno;

	while (board && (entry = REAL(readdir)(board))) {
		if (real_stat(dirfd(real), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0)
			continue;
		if (real_stat(dirfd(board), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 && is_device(&status))
			entry->d_type = DT_CHR;
		break;
	}
	errno = saved;
	return entry;
}
ALIAS(readdir64, readdir);

void rewinddir(DIR *real)
{
	DIR *board = board_part(real, false);

	if (board)
		REAL(rewinddir)(board);
	REAL(rewinddir)(real);
}

int closedir(DIR *real)
{
	DIR *board = board_part(real, true);

	if (board)
		REAL(closedir)(board);
	return REAL(closedir)(real);
}

/* The C library's glob() and scandir() would not call the functions above. */
int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found)
{
	if (!(flags & GLOB_ALTDIRFUNC)) {
		found->gl_opendir = (void *)opendir;
		found->gl_readdir = (void *)readdir;
		found->gl_closedir = (void *)closedir;
		found->gl_stat = stat;
		found->gl_lstat = lstat;
	}
	return REAL(glob)(pattern, flags | GLOB_ALTDIRFUNC, on_error, found);
}
ALIAS(glob64, glob);

int scandir(const char *path, struct dirent ***list, int (*keep)(const struct dirent *),
	    int (*compare)(const struct dirent **, const struct dirent **))
{
	struct place place;
	const char *used = locate(AT_FDCWD, path, &place);
	DIR *folder = place.kind == SHARED ? opendir(path) : NULL;
	int count = 0;

	if (!folder)
		return REAL(scandir)(used, list, keep, compare);
	*list = NULL;
	for (struct dirent *entry; (entry = readdir(folder));) {
		if (keep && !keep(entry))
			continue;
		struct dirent **longer = reallocarray(*list, count + 1, sizeof(*longer));

		if (!longer || !((*list = longer)[count] = malloc(entry->d_reclen)))
			break;
		memcpy(longer[count++], entry, entry->d_reclen);
	}
	closedir(folder);
	if (compare && count)
		qsort(*list, count, sizeof(**list), (void *)compare);
	return count;
}
ALIAS(scandir64, scandir);
