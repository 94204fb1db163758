import { fstatSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';

const QUIET_MS = 500;
const REFRESH_MS = 100;
const EVENTS_BETWEEN_LOOKS = 1024;
const CLEAR_LINE = '\r\x1b[K';

let shown = false;
let nextMs = performance.now() + QUIET_MS;
// Whatever reads a pipe, such as a pager, may be drawing on the same terminal.
const onTerminal = isatty(2) && process.env.TERM !== 'dumb' && !fstatSync(1).isFIFO();

/** Keeps one line on a terminal up to date once work has taken a while. In a pipe it says nothing. */
export function showProgress(text: () => string): void {
  if (!onTerminal || performance.now() < nextMs) return;
  nextMs = performance.now() + REFRESH_MS;
  shown = true;
  writeSync(2, `${CLEAR_LINE}${text()}`);
}

export function clearProgress(): void {
  if (shown) writeSync(2, CLEAR_LINE);
  shown = false;
}

export function showEventProgress({ seq, timeNs }: { readonly seq: number; readonly timeNs: number }): void {
  if (seq % EVENTS_BETWEEN_LOOKS === 0)
    showProgress(() => `${seq} events, ${(timeNs / 1e9).toFixed(1)} s of virtual time`);
}
