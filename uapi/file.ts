/** Flags of open(), mmap() and poll(), as 64-bit Linux has them. */

export const OPEN_FLAG = { ACCMODE: 3, CLOEXEC: 0x80000 } as const;
export const PROT = { READ: 1, WRITE: 2 } as const;
export const MAP_SHARED = 1;
export const PAGE_BYTES = 4096;
export const POLL = {
  IN: 0x1,
  PRI: 0x2,
  OUT: 0x4,
  ERR: 0x8,
  HUP: 0x10,
  NVAL: 0x20,
  RDNORM: 0x40,
  WRNORM: 0x100,
} as const;
