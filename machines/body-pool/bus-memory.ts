import { PAGE_BYTES } from '../../uapi/file.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { bytesOf, ENTRY_BYTES } from '../../uapi/vsp1-display-list.js';
import { roundUp } from '../kit/numbers.js';

/** A piece of DMA memory as JSON: two hexadecimal digits a byte. Bytes past its end were never written, and are zero. */
export type Bytes = string;

export function readBytes(bytes: Bytes, offset: number, length: number): Buffer {
  // A piece of Node's pool, which is far quicker to get than memory of its own.
  const read = Buffer.allocUnsafe(length).fill(0);
  read.write(bytes.slice(2 * offset, 2 * (offset + length)), 'hex');
  return read;
}

export function overwritten(bytes: Bytes, offset: number, written: Buffer): Bytes {
  return (
    bytes.slice(0, 2 * offset).padEnd(2 * offset, '0') +
    written.toString('hex') +
    bytes.slice(2 * (offset + written.length))
  );
}

/** Where the allocation after one of `size` bytes starts. */
export function nextAllocation(address: number, size: number): number {
  return address + roundUp(size, PAGE_BYTES);
}

/** A body's register writes. Emptying it resets the count and leaves the bytes. */
export interface BodyMemory {
  readonly entries: number;
  readonly bytes: Bytes;
}

/** Appends the writes that fit. */
export function withWrites(
  body: BodyMemory,
  writes: readonly RegisterWrite[],
  maxEntries: number,
): BodyMemory {
  const words: number[] = [];
  for (const [register, value] of writes.slice(0, maxEntries - body.entries)) words.push(register, value);
  return {
    entries: body.entries + words.length / 2,
    bytes: overwritten(body.bytes, body.entries * ENTRY_BYTES, bytesOf(words)),
  };
}
