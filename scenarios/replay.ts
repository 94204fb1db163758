import { createHash } from 'node:crypto';
import type { Observer } from 'rxjs';
import { RunningBoard } from '../actors/board.js';
import type { BoardSnapshot, LoggedEvent } from '../events/envelope.js';
import { at, InputError } from '../events/input-error.js';
import type { LogLine, Recorder, SnapshotLine } from '../events/log/format.js';
import { LogReader } from '../events/log/reader.js';
import type { Driver } from '../machines/driver/driver.js';
import { firstDifference } from './partial-match.js';

export interface ReplayOptions {
  /** Stop after this event, and give every actor's state there. Seeks by the log's snapshots. */
  readonly at?: number;
  /** Drivers beyond the built-in ones. A log never loads code itself. */
  readonly drivers?: readonly Driver[];
  /** Gets every event that is replayed. */
  readonly observer?: Partial<Observer<LoggedEvent>>;
}

export interface Divergence {
  readonly line: number;
  /** Of the first event that differs; null where the header, a snapshot or the end mark does. */
  readonly seq: number | null;
  readonly message: string;
  readonly logged?: unknown;
  readonly replayed?: unknown;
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

/** Unwinds the board from inside an input. */
class Halt extends Error {
  constructor(readonly divergence: Divergence | null) {
    super('replay halted');
  }
}

function differenceText(logged: unknown, replayed: unknown): string {
  const plain: unknown = JSON.parse(JSON.stringify(replayed));
  const forward = firstDifference(logged, plain, '')?.replace(/^\./, '');
  return forward
    ? `in the replay, ${forward}`
    : `in the log, ${firstDifference(plain, logged, '')?.replace(/^\./, '') ?? 'the line is written differently'}`;
}

/** Holds all that a board would record against the log's next line. */
class Checker implements Recorder {
  readonly digest = createHash('sha256');
  /** The line that the next record must match, where it has been read ahead. */
  ahead: string | undefined;
  /** The last event that agreed. */
  agreed = 0;

  constructor(
    private readonly log: LogReader,
    private readonly lastSeq: number | undefined,
  ) {}

  header(header: object): void {
    this.digest.update(`${this.log.headerText}\n`);
    const message = firstDifference(header, this.log.header, 'header');
    if (message) throw new Halt({ line: 1, seq: null, message: `in the log, ${message}` });
  }

  event(event: LoggedEvent): void {
    this.#check(event);
    this.agreed = event.seq;
    if (event.seq === this.lastSeq) throw new Halt(null);
  }

  snapshot(snapshot: BoardSnapshot): void {
    this.#check({ snapshot });
  }

  #check(replayed: LoggedEvent | SnapshotLine): void {
    const text = this.ahead ?? this.log.nextText();
    this.ahead = undefined;
    this.digest.update(`${text}\n`);
    if (text === JSON.stringify(replayed)) return;
    const logged = this.log.parse(text);
    const seq = 'seq' in replayed ? replayed.seq : null;
    const what = 'seq' in replayed ? `event ${seq} (${replayed.type} to ${replayed.target})` : 'the snapshot';
    throw new Halt(
      logged
        ? {
            line: this.log.line,
            seq,
            message: `${what} differs: ${differenceText(logged, replayed)}`,
            logged,
            replayed,
          }
        : null,
    );
  }
}

/** Moves the reader past the last snapshot before event `seq`, and returns that snapshot. */
function seek(file: string, log: LogReader, seq: number): BoardSnapshot | undefined {
  const scout = new LogReader(file);
  let found: { text: string; line: number } | undefined;
  for (let text; (text = scout.nextText()) !== undefined;) {
    if (!text.startsWith('{"snapshot":')) continue;
    if (!(Number(/"seq":(\d+)/.exec(text)?.[1]) < seq)) break;
    found = { text, line: scout.line };
  }
  scout.close();
  if (!found) return undefined;
  while (log.line < found.line) log.nextText();
  const line = log.parse(found.text);
  return line && 'snapshot' in line ? line.snapshot : undefined;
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

function endDivergence(
  last: LogLine | undefined,
  line: number,
  events: number,
  digest: string | undefined,
): Divergence | null {
  if (!last) return null;
  if (!('end' in last)) {
    const seq = 'seq' in last ? last.seq : null;
    return {
      line,
      seq,
      message: `the log has ${seq === null ? 'a snapshot' : `event ${seq}`} here, which the replay does not give`,
      logged: last,
    };
  }
  if (last.end.events === events && (digest === undefined || last.end.sha256 === digest)) return null;
  return {
    line,
    seq: null,
    message: 'every event agrees, but the end mark does not: the log was changed after it was written',
  };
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
    const snapshot = lastSeq === undefined || file === '-' ? undefined : seek(file, log, lastSeq);
    if (snapshot) fromLog(log, 'the snapshot', () => board?.restore(snapshot));
    checker.agreed = board.seq;
    const last = feed(log, board, checker);
    if (last && 'end' in last) log.checkEnded();
    divergence = endDivergence(
      last,
      log.line,
      board.seq,
      snapshot ? undefined : checker.digest.digest('hex'),
    );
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
