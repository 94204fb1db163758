import { BoardSize } from '../board-size.js';
import type { LoggedEvent } from '../envelope.js';
import { parseJsonLine } from '../files/json-line.js';
import { readLines } from '../files/read-lines.js';
import { displayName } from '../files/read-text.js';
import { at, InputError } from '../input-error.js';
import { isObject } from '../json.js';
import { LOG_VERSION, type LogHeader, type LogLine } from './format.js';

function isLogLine(value: unknown): value is LogLine {
  if (!isObject(value)) return false;
  if ('snapshot' in value) return isObject(value.snapshot);
  if ('end' in value) return isObject(value.end);
  return (
    [value.seq, value.timeNs].every(Number.isSafeInteger) &&
    [value.source, value.target, value.type].every((field) => typeof field === 'string') &&
    (value.cause === null || Number.isSafeInteger(value.cause)) &&
    (value.state === undefined || typeof value.state === 'string')
  );
}

function isHeader({ board, actors, seed, pace }: Readonly<Record<string, unknown>>): boolean {
  const hasText = (value: unknown, ...keys: string[]): boolean =>
    isObject(value) && keys.every((key) => typeof value[key] === 'string');
  const allHave = (items: unknown, ...keys: string[]): boolean =>
    Array.isArray(items) && items.every((item) => hasText(item, ...keys));
  return (
    typeof seed === 'number' &&
    typeof pace === 'string' &&
    allHave(actors, 'address', 'machine', 'state') &&
    isObject(board) &&
    hasText(board, 'name', 'driver') &&
    allHave(board.entities, 'name', 'kind') &&
    (board.entities as { pads: unknown }[]).every(({ pads }) => Array.isArray(pads)) &&
    allHave(board.links)
  );
}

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
  /** The header as the file has it. */
  readonly headerText: string;
  readonly file: string;
  /** The line that was read last. */
  line = 0;
  /** Set once reading has found that the log was cut short. */
  warning: string | undefined;
  readonly #lines: Generator<string, void>;
  #ahead: string | undefined;
  #aheadLine = 0;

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

  /** The next line as text. Replay compares text, and parses only what it must. */
  nextText(): string | undefined {
    const text = this.#ahead;
    if (text === undefined) return undefined;
    this.line = this.#aheadLine;
    this.#readAhead();
    return text;
  }

  /** Parses the line that was read last. Gives nothing, and sets `warning`, where the log stops early. */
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

  /** To be called after the end mark. */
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
      this.#ahead = this.#lines.next().value ?? undefined;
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
