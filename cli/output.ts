import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { whenReady } from '../events/files/chunks.js';
import { onFile } from '../events/files/system-error.js';
import { clearProgress } from './progress.js';

export const EXIT = { FINE: 0, FAILS: 1, BAD_INPUT: 2, BUG: 70 } as const;

const FLUSH_CHARACTERS = 1 << 16;
const onTerminal = isatty(1);
const warned = new Set<string | undefined>();
let unwritten = '';

/** Unwinds a command whose reader has gone, so that it leaves its files in order. */
export class ClosedPipe extends Error {}

/** Writes at once: the model runs without yielding, so a stream would buffer a long run's whole output. */
function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(fd, bytes, done));
}

export function flush(): void {
  if (onTerminal) clearProgress();
  const text = unwritten;
  unwritten = '';
  onFile('(standard output)', 'write', () => {
    try {
      writeAll(1, text);
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'EPIPE' ? new ClosedPipe() : error;
    }
  });
}

/** One line to standard output. */
export function print(line = ''): void {
  unwritten += `${line}\n`;
  if (onTerminal || unwritten.length >= FLUSH_CHARACTERS) flush();
}

/** Any text to standard error. */
export function tell(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // There is nowhere left to say so, and the work can do without it.
  }
}

/** One line to standard error, after all that was printed before it. */
export function complain(line: string): void {
  clearProgress();
  try {
    flush();
  } finally {
    tell(`v4l2sim: ${line}\n`);
  }
}

/** Each is said once, though every transcript of a suite loads the same dump. */
export function printWarnings(warnings: readonly (string | undefined)[]): void {
  for (const warning of warnings) {
    if (warning && !warned.has(warning)) complain(`warning: ${warning}`);
    warned.add(warning);
  }
}
