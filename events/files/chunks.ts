import { closeSync, openSync, readSync } from 'node:fs';
import { onFile } from './system-error.js';

export const STANDARD_INPUT = '-';
const CHUNK_BYTES = 1 << 18;
const pause = new Int32Array(new SharedArrayBuffer(4));

/** The name that errors give a file. */
export function displayName(file: string): string {
  return file === STANDARD_INPUT ? '(standard input)' : file;
}

/** Waits, where another process has made a shared pipe or terminal non-blocking. */
export function whenReady<T>(transfer: () => T): T {
  for (;;)
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
}

/** A file's bytes, piece by piece. Each piece is valid only until the next is asked for. */
export function* readChunks(file: string): Generator<Buffer, void> {
  const name = displayName(file);
  const fd = file === STANDARD_INPUT ? 0 : onFile(name, 'read', () => openSync(file, 'r'));
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let size; (size = onFile(name, 'read', () => whenReady(() => readSync(fd, chunk)))) > 0;)
      yield chunk.subarray(0, size);
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}
