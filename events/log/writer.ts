import { createHash } from 'node:crypto';
import { closeSync, existsSync, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import type { BoardSnapshot, LoggedEvent } from '../envelope.js';
import { onFile } from '../files/system-error.js';
import { whenReady } from '../files/chunks.js';
import { checkNotAnInput, earlierOutput } from '../files/write-output.js';
import { InputError } from '../input-error.js';
import type { EndMark, LogHeader, Recorder } from './format.js';
import { eventLine } from './line.js';

const FLUSH_CHARACTERS = 1 << 16;

function unusedName(wanted: string): string {
  let name = wanted;
  for (let number = 2; existsSync(name); number++) name = `${wanted}-${number}`;
  return name;
}

/**
 * Writes a log as the run goes, so that memory stays flat. An earlier file of the same name waits beside it,
 * as FILE.previous, until this log is whole.
 *
 * @example
 * const log = new LogWriter('run.jsonl');
 * const board = plugIn('mux-serdes', { recorder: log });
 * board.call({ call: 'open', fh: 1, in: { node: 'bridge' } });
 * log.close();
 */
export class LogWriter implements Recorder {
  readonly #fd: number;
  readonly #digest = createHash('sha256');
  #unwritten = '';
  #events = 0;
  #open = true;
  readonly #earlier: { readonly file: string; readonly keptAs: string } | undefined;

  constructor(readonly file: string) {
    const earlier = earlierOutput(file);
    if (earlier) {
      const keptAs = unusedName(`${earlier}.previous`);
      onFile(file, 'write', () => renameSync(earlier, keptAs));
      this.#earlier = { file: earlier, keptAs };
    }
    try {
      this.#fd = onFile(file, 'write', () => openSync(file, 'w'));
    } catch (error) {
      if (this.#earlier) renameSync(this.#earlier.keptAs, this.#earlier.file);
      throw error;
    }
  }

  header(header: LogHeader): void {
    this.#add(JSON.stringify(header));
    this.flush();
  }

  event(event: LoggedEvent): void {
    this.#events = event.seq;
    this.#add(eventLine(event));
  }

  snapshot(snapshot: BoardSnapshot): void {
    this.#add(JSON.stringify({ snapshot }));
  }

  flush(): void {
    const bytes = Buffer.from(this.#unwritten);
    this.#unwritten = '';
    this.#digest.update(bytes);
    this.#write(bytes);
  }

  /** Writes the end mark. */
  close(): void {
    if (!this.#open) return;
    this.flush();
    const mark: EndMark = { end: { events: this.#events, sha256: this.#digest.digest('hex') } };
    this.#write(Buffer.from(`${JSON.stringify(mark)}\n`));
    this.#open = false;
    closeSync(this.#fd);
    if (this.#earlier) rmSync(this.#earlier.keptAs, { force: true });
  }

  /** Ends a run that went wrong, with no end mark. An earlier file gets its name back, and this log becomes FILE.partial. */
  abandon(): void {
    if (!this.#open) return;
    this.#open = false;
    try {
      writeSync(this.#fd, this.#unwritten);
    } catch {
      // The error that ended the run is the one to report.
    }
    closeSync(this.#fd);
    if (!this.#earlier) return;
    if (this.#events > 0) renameSync(this.#earlier.file, unusedName(`${this.#earlier.file}.partial`));
    renameSync(this.#earlier.keptAs, this.#earlier.file);
  }

  #add(line: string): void {
    this.#unwritten += `${line}\n`;
    if (this.#unwritten.length >= FLUSH_CHARACTERS) this.flush();
  }

  #write(bytes: Buffer): void {
    onFile(this.file, 'write', () => {
      if (!this.#open) throw new InputError('cannot write it: the log has ended', { file: this.file });
      try {
        for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(this.#fd, bytes, done));
      } catch (error) {
        // Anything written after a lost piece would look like damage in the middle.
        this.abandon();
        throw error;
      }
    });
  }
}

/** Runs `work` with a log if a file is named, and ends the log as the work ends. */
export function withLog<T>(
  file: string | undefined,
  inputs: readonly string[],
  work: (log: LogWriter | undefined) => T,
): T {
  if (file === undefined) return work(undefined);
  checkNotAnInput(file, inputs);
  const log = new LogWriter(file);
  try {
    const result = work(log);
    log.close();
    return result;
  } finally {
    log.abandon();
  }
}
