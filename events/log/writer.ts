import { createHash } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';
import type { BoardSnapshot, LoggedEvent } from '../envelope.js';
import { onFile } from '../files/system-error.js';
import { checkNotAnInput } from '../files/write-output.js';
import type { EndMark, LogHeader, Recorder } from './format.js';

const FLUSH_CHARACTERS = 1 << 16;

/**
 * Writes a log as the run goes, so that memory stays flat.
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

  constructor(readonly file: string) {
    this.#fd = onFile(file, 'write', () => openSync(file, 'w'));
  }

  header(header: LogHeader): void {
    this.#add(header);
    this.flush();
  }

  event(event: LoggedEvent): void {
    this.#events = event.seq;
    this.#add(event);
  }

  snapshot(snapshot: BoardSnapshot): void {
    this.#add({ snapshot });
  }

  flush(): void {
    const bytes = Buffer.from(this.#unwritten);
    this.#unwritten = '';
    this.#digest.update(bytes);
    this.#write(bytes);
  }

  /** Writes the end mark. */
  close(): void {
    try {
      this.flush();
      const mark: EndMark = { end: { events: this.#events, sha256: this.#digest.digest('hex') } };
      this.#write(Buffer.from(`${JSON.stringify(mark)}\n`));
    } finally {
      closeSync(this.#fd);
    }
  }

  #add(line: object): void {
    this.#unwritten += `${JSON.stringify(line)}\n`;
    if (this.#unwritten.length >= FLUSH_CHARACTERS) this.flush();
  }

  #write(bytes: Buffer): void {
    onFile(this.file, 'write', () => {
      for (let done = 0; done < bytes.length;) done += writeSync(this.#fd, bytes, done);
    });
  }
}

/** Runs `work` with a log if a file is named, and closes the log however the work ends. */
export function withLog<T>(
  file: string | undefined,
  inputs: readonly string[],
  work: (log: LogWriter | undefined) => T,
): T {
  if (file === undefined) return work(undefined);
  checkNotAnInput(file, inputs);
  const log = new LogWriter(file);
  try {
    return work(log);
  } finally {
    log.close();
  }
}
