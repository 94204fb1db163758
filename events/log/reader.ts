import { BoardSize } from '../board-size.js';
import type { BoardSnapshot, LoggedEvent } from '../envelope.js';
import { parseJsonLine } from '../files/json-line.js';
import { readLines } from '../files/read-lines.js';
import { displayName } from '../files/read-text.js';
import { at, InputError } from '../input-error.js';
import { isObject } from '../json.js';
import { LOG_VERSION, type LogHeader, type LogLine } from './format.js';
import { isHeader, isLogLine } from './shapes.js';

/** Far more than lie between two snapshots. */
const MOST_LINES_HELD = 200_000;

/**
 * Reads a log line by line, in flat memory.
 *
 * @example
 * const log = new LogReader('run.jsonl');
 * for (const event of log.events()) console.log(event.seq, event.type);
 * if (log.warning) console.warn(log.warning);
 */
export class LogReader {
  readonly header: LogHeader;
  /** @internal The header as the file has it. */
  readonly headerText: string;
  readonly file: string;
  /** @internal The line that was read last. */
  line = 0;
  /** Set once reading has found that the log was cut short. */
  warning: string | undefined;
  readonly #lines: Generator<string, void>;
  #ahead: string | undefined;
  #aheadLine = 0;
  /** Lines that `seek` read too far, the next one last. */
  #putBack: (string | undefined)[] = [];

  constructor(file: string) {
    this.file = displayName(file);
    this.#lines = readLines(file);
    this.#readAhead();
    this.headerText = this.nextText() ?? '';
    const header = this.#json(this.headerText);
    if (!isObject(header) || typeof header.log !== 'number')
      throw this.#damage('this is not a v4l2sim log: its first line is no log header');
    if (header.log > LOG_VERSION)
      throw this.#damage(
        `this log has format ${header.log}, and this v4l2sim reads up to ${LOG_VERSION}; upgrade v4l2sim`,
      );
    if (!isHeader(header)) throw this.#damage('the header is damaged');
    this.header = header as unknown as LogHeader;
    try {
      new BoardSize().addBoard(this.header.board, { file: this.file, line: this.line });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** @internal The next line as text. Replay compares text, and parses only what it must. */
  nextText(): string | undefined {
    const text = this.#ahead;
    if (text === undefined) return undefined;
    this.line = this.#aheadLine;
    this.#readAhead();
    return text;
  }

  /** @internal Parses the line that was read last. Gives nothing, and sets `warning`, where the log stops early. */
  parse(text: string | undefined): LogLine | undefined {
    const value = text === undefined ? undefined : this.#json(text);
    if (isLogLine(value)) return value;
    if (this.#ahead !== undefined)
      throw this.#damage('this line is damaged: it is no event, snapshot or end mark');
    const lastWhole = text === undefined ? this.line : this.line - 1;
    this.warning ??= `${this.file}:${lastWhole}: the log ends here without its end mark; the run was cut short`;
    return undefined;
  }

  *events(): Generator<LoggedEvent, void> {
    try {
      let seq = 0;
      for (let line; (line = this.parse(this.nextText()));) {
        if ('snapshot' in line) continue;
        const last = 'end' in line ? line.end.events : line.seq - 1;
        if (last !== seq)
          throw this.#damage(
            `events are missing or out of order: event ${seq} comes before this line, not event ${last}`,
          );
        if ('end' in line) return this.checkEnded();
        seq = line.seq;
        yield line;
      }
    } finally {
      this.close();
    }
  }

  /** @internal Moves on past the last snapshot before event `seq`, and gives it. It reads once, so a pipe will do. */
  seek(seq: number): BoardSnapshot | undefined {
    let found: { text: string; line: number } | undefined;
    let held = [this.#ahead];
    for (let events = 1; events < seq && held.length < MOST_LINES_HELD;) {
      const text = this.#lines.next().value ?? undefined;
      if (text === undefined) break;
      if (!text.startsWith('{"snapshot":')) events += Number(text !== '');
      if (!text.startsWith('{"snapshot":') || !text.endsWith('}}')) held.push(text);
      else [found, held] = [{ text, line: (found?.line ?? this.#aheadLine - 1) + held.length + 1 }, []];
    }
    this.#putBack = held.reverse();
    this.#aheadLine = found?.line ?? this.#aheadLine - 1;
    this.#readAhead();
    if (!found) return undefined;
    this.line = found.line;
    const line = this.parse(found.text);
    return line && 'snapshot' in line ? line.snapshot : undefined;
  }

  /** @internal To be called after the end mark. */
  checkEnded(): void {
    if (this.nextText() !== undefined)
      throw this.#damage('there is more after the end mark; a file holds one log');
  }

  close(): void {
    this.#lines.return();
  }

  /** Reading one line ahead tells a cut last line from damage in the middle. Blank lines do not count. */
  #readAhead(): void {
    do {
      this.#ahead = this.#putBack.length > 0 ? this.#putBack.pop() : (this.#lines.next().value ?? undefined);
      this.#aheadLine++;
    } while (this.#ahead?.trim() === '');
  }

  #json(text: string): unknown {
    return at({ file: this.file, line: this.line }, () => parseJsonLine(text));
  }

  #damage(problem: string): InputError {
    this.close();
    return new InputError(problem, { file: this.file, line: Math.max(this.line, 1) });
  }
}
