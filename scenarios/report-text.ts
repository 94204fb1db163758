import { errnoText } from '../uapi/errno.js';
import { timeText } from './duration.js';
import type { ReplayResult } from './replay.js';
import type { RunResult, StepReport } from './runner.js';

export function stepLines({ line, text, errno, reason, notes, failure }: StepReport): string[] {
  const details = [
    ...(errno && !failure ? [`as expected, ${errnoText(errno)}: ${reason}`] : []),
    ...notes.map((note) => `note: ${note}`),
  ];
  return [
    `${failure ? 'FAIL' : 'ok  '} ${String(line).padStart(3)}  ${text}`,
    ...details.map((detail) => `          ${detail}`),
  ];
}

export function runSummary(file: string, { failed, steps, events, timeNs }: RunResult): string {
  if (failed) return `${file}:${failed.line}: ${failed.failure}`;
  return `passed: ${steps} ${steps === 1 ? 'step' : 'steps'}, ${events} events, ${timeText(timeNs)} s of virtual time`;
}

export function replayLines(file: string, { events, timeNs, divergence, actors }: ReplayResult): string[] {
  if (divergence) {
    const shown = (label: string, line: unknown): string[] =>
      line === undefined ? [] : [`  ${label} ${JSON.stringify(line).slice(0, 600)}`];
    return [
      `${file}:${divergence.line}: ${divergence.message}`,
      ...shown('log:   ', divergence.logged),
      ...shown('replay:', divergence.replayed),
    ];
  }
  if (!actors) return [`replayed: all ${events} events agree, ${timeText(timeNs)} s of virtual time`];
  const width = Math.max(...actors.map(({ address }) => address.length));
  return [
    `after event ${events}, at ${timeText(timeNs)} s:`,
    ...actors.map(({ address, state }) => `  ${address.padEnd(width)}  ${state}`),
  ];
}
