import type { Observer } from 'rxjs';
import { RunningBoard } from '../actors/board.js';
import { Client } from '../actors/client.js';
import type { LoggedEvent } from '../events/envelope.js';
import { at } from '../events/input-error.js';
import type { Recorder } from '../events/log/format.js';
import { isError, type Errno } from '../uapi/errno.js';
import { StepWatch } from './expectations.js';
import type { Action, Scenario, Step } from './scenario.js';

export interface StepReport {
  readonly line: number;
  /** The step as the file has it. */
  readonly text: string;
  /** Whether it ran inside a `repeat`. */
  readonly repeated: boolean;
  /** The kernel's error, whether or not the step expected it. */
  readonly errno?: Errno;
  readonly reason?: string;
  readonly notes: readonly string[];
  /** Why the step failed, if it did. */
  readonly failure?: string;
}

export interface RunOptions {
  readonly seed?: number;
  readonly recorder?: Recorder;
  /** Gets every event. */
  readonly observer?: Partial<Observer<LoggedEvent>>;
  readonly onStep?: (report: StepReport) => void;
}

export interface RunResult {
  /** The step that ended the run early, if one did. */
  readonly failed: StepReport | undefined;
  readonly steps: number;
  readonly events: number;
  readonly timeNs: number;
}

function* unrolled(steps: readonly Step[], repeated = false): Generator<[Action, repeated: boolean], void> {
  for (const step of steps)
    if ('times' in step) for (let turn = 0; turn < step.times; turn++) yield* unrolled(step.steps, true);
    else yield [step, repeated];
}

/**
 * Runs a scenario on a fresh board, up to its first failing step.
 *
 * @example
 * const { failed } = runScenario(await loadScenario('capture.yaml'));
 * if (failed) console.error(`line ${failed.line}: ${failed.failure}`);
 */
export function runScenario(scenario: Scenario, options: RunOptions = {}): RunResult {
  const { pace, probing, steps } = scenario;
  const { description, drivers } = scenario.board;
  const board = new RunningBoard(description, {
    pace,
    drivers,
    seed: options.seed,
    recorder: options.recorder,
    probing: 'manual',
  });
  const client = new Client(board);
  let watch: StepWatch | undefined;
  let failed: StepReport | undefined;
  let count = 0;
  board.events$.subscribe((event) => watch?.see(event));
  if (options.observer) board.events$.subscribe(options.observer);
  if (probing !== 'manual') board.boot();
  for (const [{ place, text, expected, run }, repeated] of unrolled(steps)) {
    const notes: string[] = [];
    watch = new StepWatch(expected);
    const outcome = at(place, () => run({ client, note: (note) => notes.push(note) }));
    const failure = watch.failure(outcome);
    const report = {
      line: place.line ?? 0,
      text,
      repeated,
      ...(isError(outcome) && { errno: outcome.errno, reason: outcome.reason }),
      notes,
      failure,
    };
    count++;
    options.onStep?.(report);
    if (failure === undefined) continue;
    failed = report;
    break;
  }
  options.observer?.complete?.();
  return { failed, steps: count, events: board.seq, timeNs: board.nowNs };
}
