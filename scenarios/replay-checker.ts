import { createHash } from 'node:crypto';
import type { BoardSnapshot, LoggedEvent } from '../events/envelope.js';
import type { LogLine, Recorder, SnapshotLine } from '../events/log/format.js';
import { eventLine } from '../events/log/line.js';
import type { LogReader } from '../events/log/reader.js';
import { firstDifference } from './partial-match.js';

const DIGEST_CHARACTERS = 1 << 16;

export interface Divergence {
  readonly line: number;
  /** Of the first event that differs; null where the header, a snapshot or the end mark does. */
  readonly seq: number | null;
  readonly message: string;
  readonly logged?: unknown;
  readonly replayed?: unknown;
}

/** Unwinds the board from inside an input. */
export class Halt extends Error {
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
export class Checker implements Recorder {
  readonly #digest = createHash('sha256');
  #undigested = '';
  /** The line that the next record must match, where it has been read ahead. */
  ahead: string | undefined;
  /** The last event that agreed. */
  agreed = 0;

  constructor(
    private readonly log: LogReader,
    private readonly lastSeq: number | undefined,
  ) {}

  header(header: object): void {
    this.#undigested = `${this.log.headerText}\n`;
    const message = firstDifference(header, this.log.header, 'header');
    if (message) throw new Halt({ line: 1, seq: null, message: `in the log, ${message}` });
  }

  event(event: LoggedEvent): void {
    this.#check(event, eventLine(event));
    this.agreed = event.seq;
    if (event.seq === this.lastSeq) throw new Halt(null);
  }

  snapshot(snapshot: BoardSnapshot): void {
    this.#check({ snapshot }, JSON.stringify({ snapshot }));
  }

  /** `last` is the line after the last input's events. The digest counts only if every line was checked. */
  endDivergence(last: LogLine | undefined, checkedAll: boolean): Divergence | null {
    if (!last) return null;
    const { line } = this.log;
    if (!('end' in last)) {
      const seq = 'seq' in last ? last.seq : null;
      const message = `the log has ${seq === null ? 'a snapshot' : `event ${seq}`} here, which the replay does not give`;
      return { line, seq, message, logged: last };
    }
    const sha256 = this.#digest.update(this.#undigested).digest('hex');
    if (last.end.events === this.agreed && (!checkedAll || last.end.sha256 === sha256)) return null;
    return {
      line,
      seq: null,
      message: 'every event agrees, but the end mark does not: the log was changed after it was written',
    };
  }

  #check(replayed: LoggedEvent | SnapshotLine, replayedText: string): void {
    const text = this.ahead ?? this.log.nextText();
    this.ahead = undefined;
    this.#undigested += `${text}\n`;
    if (this.#undigested.length >= DIGEST_CHARACTERS) {
      this.#digest.update(this.#undigested);
      this.#undigested = '';
    }
    if (text === replayedText) return;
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
