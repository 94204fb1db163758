import { optional, struct, u32, u64, type Field } from '../struct.js';
import type { Ioctl } from './ioctl.js';

function fileCall<T>(argument: Field<T>): Ioctl<T> {
  return { group: null, number: 0, direction: 'w', argument };
}

/** Calls on an open file that have no ioctl number. They reach its node, and the log, as ioctls do. */
export const FILE_CALLS = {
  mmap: fileCall(struct({ offset: u64, length: u64, prot: u32, flags: u32 })),
  munmap: fileCall(struct({ offset: u64 })),
  /** Any ioctl that is not described here, by its request number, with its argument if that is no pointer. */
  ioctl: fileCall(struct({ request: u32, arg: optional(u64) })),
};
