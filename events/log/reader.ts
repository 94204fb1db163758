import type { LoggedEvent } from '../envelope.js';
import { readLines } from '../files/read-lines.js';
import { displayName } from '../files/read-text.js';
import { InputError } from '../input-error.js';
import { isObject } from '../json.js';
import { LOG_VERSION, type LogHeader, type LogLine } from './format.js';

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isLogLine(value: unknown): value is LogLine {
  if (!isObject(value)) return false;
  if ('snapshot' in value) return isObject(value.snapshot);
  if ('end' in value) return isObject(value.end);
  return (
    [value.seq, value.timeNs].every(Number.isSafeInteger) &&
    [value.source, value.target, value.type].every((field) => typeof field === 'string') &&
    (value.cause === null || Number.isSafeInteger(value.cause))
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

  constructor(file: string) {
    this.file = displayName(file);
    this.#lines = readLines(file);
    this.#ahead = this.#lines.next().value ?? undefined;
    this.headerText = (this.nextText() ?? '').replace(/^\uFEFF/, '');
    const header = parsed(this.headerText);
    if (!isObject(header) || typeof header.log !== 'number')
      throw this.#damage('this is not a v4l2sim log: its first line is no log header');
    if (header.log > LOG_VERSION)
      throw this.#damage(
        `this log has format ${header.log}, and this v4l2sim reads up to ${LOG_VERSION}; upgrade v4l2sim`,
      );
    if (!isObject(header.board) || !Array.isArray(header.actors)) throw this.#damage('the header is damaged');
    this.header = header as unknown as LogHeader;
  }

  /** The next line as text. Replay compares text, and parses only what it must. */
  nextText(): string | undefined {
    const text = this.#ahead;
    if (text === undefined) return undefined;
    this.#ahead = this.#lines.next().value ?? undefined;
    this.line++;
    return text;
  }

  /** Parses the line that was read last. Gives nothing, and sets `warning`, where the log stops early. */
  parse(text: string | undefined): LogLine | undefined {
    const value = text === undefined ? undefined : parsed(text);
    if (isLogLine(value)) return value;
    if (this.#ahead !== undefined)
      throw this.#damage('this line is damaged: it is no event, snapshot or end mark');
    const lastWhole = text === undefined ? this.line : this.line - 1;
    this.warning ??= `${this.file}:${lastWhole}: the log ends here without its end mark; the run was cut short`;
    return undefined;
  }

  *events(): Generator<LoggedEvent, void> {
    try {
      for (let line; (line = this.parse(this.nextText())) && !('end' in line);) if ('seq' in line) yield line;
    } finally {
      this.close();
    }
  }

  close(): void {
    this.#lines.return();
  }

  #damage(problem: string): InputError {
    this.close();
    return new InputError(problem, { file: this.file, line: Math.max(this.line, 1) });
  }
}
