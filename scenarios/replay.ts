import type { Observer } from 'rxjs';
import { RunningBoard } from '../actors/board.js';
import type { LoggedEvent } from '../events/envelope.js';
import { at, InputError } from '../events/input-error.js';
import type { LogLine } from '../events/log/format.js';
import { LogReader } from '../events/log/reader.js';
import type { Driver } from '../machines/driver/driver.js';
import { Checker, Halt, type Divergence } from './replay-checker.js';

export interface ReplayOptions {
  /** Stop after this event, and give every actor's state there. Seeks by the log's snapshots. */
  readonly at?: number;
  /** Drivers beyond the built-in ones. A log never loads code itself. */
  readonly drivers?: readonly Driver[];
  /** Gets every event that is replayed. */
  readonly observer?: Partial<Observer<LoggedEvent>>;
}

export interface ActorState {
  readonly address: string;
  readonly state: string;
  readonly context: unknown;
}

export interface ReplayResult {
  /** The last event that was reached. */
  readonly events: number;
  readonly timeNs: number;
  readonly divergence: Divergence | null;
  /** Only with `at`. */
  readonly actors?: readonly ActorState[];
  readonly warnings: readonly string[];
}

/** What a log holds reaches the machines unchecked, so whatever they throw means that it is damaged. */
function fromLog<T>(log: LogReader, what: string, use: () => T): T {
  const place = { file: log.file, line: log.line };
  try {
    return at(place, use);
  } catch (error) {
    if (error instanceof Halt || error instanceof InputError) throw error;
    throw new InputError(
      `${what} is damaged, or comes from another model: ${(error as Error).message}`,
      place,
    );
  }
}

function feed(log: LogReader, board: RunningBoard, checker: Checker): LogLine | undefined {
  for (;;) {
    checker.ahead = log.nextText();
    const line = log.parse(checker.ahead);
    if (!line || !('seq' in line) || line.cause !== null) return line;
    fromLog(log, `input ${line.seq} (${line.type})`, () =>
      board.input(line.target, { type: line.type, data: line.data }),
    );
  }
}

/**
 * Feeds a log's inputs to a fresh board, and checks every event that follows from them.
 *
 * @example
 * const { divergence } = replayLog('run.jsonl');
 * if (divergence) console.error(`line ${divergence.line}: ${divergence.message}`);
 */
export function replayLog(
  file: string,
  { at: lastSeq, drivers, observer }: ReplayOptions = {},
): ReplayResult {
  const log = new LogReader(file);
  const checker = new Checker(log, lastSeq);
  let board: RunningBoard | undefined;
  let divergence: Divergence | null;
  try {
    const { pace, seed } = log.header;
    board = fromLog(
      log,
      'the header',
      () => new RunningBoard(log.header.board, { pace, seed, drivers, recorder: checker, probing: 'manual' }),
    );
    if (observer) board.events$.subscribe(observer);
    if (lastSeq === 0) throw new Halt(null);
    const snapshot = lastSeq === undefined ? undefined : log.seek(lastSeq);
    if (snapshot) fromLog(log, 'the snapshot', () => board?.restore(snapshot));
    checker.agreed = board.seq;
    const last = feed(log, board, checker);
    if (last && 'end' in last) log.checkEnded();
    divergence = checker.endDivergence(last, !snapshot);
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    divergence = error.divergence;
  } finally {
    log.close();
  }
  const result = {
    events: checker.agreed,
    timeNs: board?.nowNs ?? 0,
    divergence,
    warnings: log.warning ? [log.warning] : [],
  };
  if (lastSeq === undefined || divergence || !board) return result;
  if (result.events < lastSeq)
    throw new InputError(`there is no event ${lastSeq}: the log ends at ${result.events}`, {
      file: log.file,
    });
  const { view } = board;
  return {
    ...result,
    actors: view
      .addresses()
      .map((address) => ({ address, state: view.state(address), context: view.context(address) })),
  };
}
