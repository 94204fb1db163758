import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { whenReady } from '../events/files/chunks.js';
import { onFile } from '../events/files/system-error.js';
import { clearProgress } from './progress.js';

export const EXIT = { FINE: 0, FAILS: 1, BAD_INPUT: 2, BUG: 70 } as const;

const FLUSH_CHARACTERS = 1 << 16;
const onTerminal = isatty(1);
let unwritten = '';

/** Writes at once: the model runs without yielding, so a stream would buffer a long run's whole output. */
function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(fd, bytes, done));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE' || fd === 2) process.exit();
    onFile('(standard output)', 'write', () => {
      throw error;
    });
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
  if (onTerminal || unwritten.length >= FLUSH_CHARACTERS) flush();
}

/** One line to standard error. */
export function complain(line: string): void {
  flush();
  writeAll(2, `v4l2sim: ${line}\n`);
}

export function printWarnings(warnings: readonly (string | undefined)[]): void {
  for (const warning of warnings) if (warning) complain(`warning: ${warning}`);
}
