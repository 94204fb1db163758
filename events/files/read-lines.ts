import { closeSync, openSync, readSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { displayName, STANDARD_INPUT } from './read-text.js';
import { onFile } from './system-error.js';

const CHUNK_BYTES = 1 << 18;

/** Yields a file's lines without holding more than a chunk of it. */
export function* readLines(file: string): Generator<string, void> {
  const name = displayName(file);
  const fd = file === STANDARD_INPUT ? 0 : onFile(name, 'read', () => openSync(file, 'r'));
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const decoder = new StringDecoder('utf8');
  let rest = '';
  try {
    for (let size; (size = onFile(name, 'read', () => readSync(fd, chunk))) > 0;) {
      const lines = (rest + decoder.write(chunk.subarray(0, size))).split(/\r?\n/);
      rest = lines.pop() ?? '';
      yield* lines;
    }
    if (rest) yield rest;
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}
