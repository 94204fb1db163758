/* What travels on the socket. ../protocol.ts is the other half, and a test compares the two. */
#include <stdint.h>

enum kind {
	/* Requests. A handle is named by the inode of its socket. */
	KIND_OPEN = 1,	/* handle, device number. The connection then is the open file. */
	KIND_IOCTL,	/* handle, request, argument, non-blocking */
	KIND_MAP,	/* handle, offset, length, prot << 32 | flags. The connection then is the mapping. */
	KIND_POLL,	/* timeout in ns, or all ones; carries struct watch[] */
	KIND_NAME,	/* handle */

	/* From the program, during a request. */
	KIND_ANSWER,	/* errno, value; may carry bytes */
	KIND_CANCEL,

	/* From the board, during a request. */
	KIND_DONE,	/* errno; carries a path for MAP and NAME, and struct watch[] for POLL */
	KIND_READ,	/* address, size */
	KIND_WRITE,	/* address; carries the bytes, and gets no answer */
	KIND_OPEN_FILE,	/* flags; carries a path */
	KIND_STAT_FILE,	/* file descriptor; the answer is its inode */
	KIND_SLEEP,	/* the call blocks, and may now be cancelled */
};

/* The most that one READ asks for. */
#define CHUNK_BYTES 16384

struct message {
	uint32_t kind;
	uint32_t length; /* of the bytes that follow */
	uint64_t args[4];
};

struct watch {
	uint64_t handle;
	uint32_t events;
	uint32_t revents;
};
