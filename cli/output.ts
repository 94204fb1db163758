import { writeSync } from 'node:fs';
import { clearProgress } from './progress.js';

export const EXIT = { FINE: 0, FAILS: 1, BAD_INPUT: 2, BUG: 70 } as const;

const FLUSH_CHARACTERS = 1 << 16;
const pause = new Int32Array(new SharedArrayBuffer(4));
let unwritten = '';

/** Writes at once: the model runs without yielding, so a stream would buffer a long run's whole output. */
function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;)
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') process.exit();
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
}

export function flush(): void {
  clearProgress();
  const text = unwritten;
  unwritten = '';
  writeAll(1, text);
}

/** One line to standard output. */
export function print(line = ''): void {
  unwritten += `${line}\n`;
  if (unwritten.length >= FLUSH_CHARACTERS) flush();
}

/** One line to standard error. */
export function complain(line: string): void {
  flush();
  writeAll(2, `v4l2sim: ${line}\n`);
}

export function printWarnings(warnings: readonly (string | undefined)[]): void {
  for (const warning of warnings) if (warning) complain(`warning: ${warning}`);
}
