import { RunningBoard } from '../actors/board.js';
import type { Answer, Call } from '../actors/calls.js';
import { parseJsonLine } from '../events/files/json-line.js';
import { tidied, withStraightQuotes } from '../events/files/tidy.js';
import { at, atAsync, InputError } from '../events/input-error.js';
import { isObject } from '../events/json.js';
import type { Errno } from '../uapi/errno.js';
import type { Ioctl } from '../uapi/ioctls/ioctl.js';
import { IOCTLS, isIoctl } from '../uapi/ioctls/index.js';
import { recordedPart } from '../uapi/struct-values.js';
import { loadBoard } from './load-board.js';

export const TRANSCRIPT_VERSION = 1;

export interface TranscriptHeader {
  readonly transcript: number;
  readonly board: string;
}

export interface TranscriptLine extends Call {
  readonly out?: unknown;
  readonly errno?: Errno;
  readonly ops?: readonly string[];
  /** For the reader, and never compared: reasons and violations. */
  readonly log?: readonly string[];
}

export interface TranscriptOptions {
  /** The name that errors give the lines. */
  readonly file?: string;
  /** Where a header's board file is looked for. */
  readonly folder?: string;
  readonly onWarning?: (warning: string) => void;
}

/** Blank lines, comments and the fence that a forum puts round code. */
const NO_CONTENT = /^($|#|\/\/|```)/;

function recordedOut(given: string, out: unknown): unknown {
  const call = [given, given.toUpperCase(), given.toLowerCase()].find(isIoctl);
  if (!call) return out;
  const ioctl: Ioctl = IOCTLS[call];
  return ioctl.direction === 'w' || ioctl.unrecordedAnswer
    ? undefined
    : recordedPart(ioctl.argument, out ?? {});
}

/** A call with its answer, as a recording of the kernel would have it. */
export function transcriptLine({ call, fh, in: argument }: Call, answer: Answer): TranscriptLine {
  const out = answer.errno ? undefined : recordedOut(call, answer.out);
  const log = [
    ...(answer.reason ? [answer.reason] : []),
    ...answer.violations.map(({ rule, reason }) => `violation (${rule}): ${reason}`),
  ];
  return {
    call,
    ...(fh !== undefined && { fh }),
    ...(argument !== undefined && { in: argument }),
    ...(answer.errno ? { errno: answer.errno } : out !== undefined && { out }),
    ...(answer.ops.length > 0 && { ops: answer.ops }),
    ...(log.length > 0 && { log }),
  };
}

export function parseTranscriptLine(text: string): TranscriptHeader | Call {
  // A stream mask can have more bits than a JSON number keeps.
  const exact = text.replace(/("streams":\s*)(\d{16,})/, '$1"$2"');
  const line = parseJsonLine(withStraightQuotes(exact));
  if (line === undefined)
    throw new InputError('this line is not JSON; a transcript has one whole object a line');
  if (isObject(line) && typeof line.call === 'string') return line as unknown as Call;
  if (!isObject(line) || typeof line.transcript !== 'number' || typeof line.board !== 'string')
    throw new InputError('expected a header, {"transcript":1,"board":…}, or a call, {"call":…}');
  if (line.transcript !== TRANSCRIPT_VERSION)
    throw new InputError(
      `this transcript has format ${line.transcript}, and this v4l2sim reads ${TRANSCRIPT_VERSION}`,
    );
  return line as unknown as TranscriptHeader;
}

/**
 * Answers transcripts line by line. Each header plugs in a fresh board, and comes back as it is.
 *
 * @example
 * const lines = ['{"transcript":1,"board":"vsp1-dl"}', '{"call":"dlm.create","in":{"prealloc":3}}'];
 * for await (const line of answerTranscripts(lines)) console.log(JSON.stringify(line));
 */
export async function* answerTranscripts(
  lines: Iterable<string>,
  { file = '(transcript)', folder = '.', onWarning }: TranscriptOptions = {},
): AsyncGenerator<TranscriptHeader | TranscriptLine, void> {
  let board: RunningBoard | undefined;
  let number = 0;
  for (const raw of lines) {
    const text = tidied(raw).trim();
    const place = { file, line: ++number };
    if (NO_CONTENT.test(text)) continue;
    const line = at(place, () => parseTranscriptLine(text));
    if ('call' in line) {
      if (!board)
        throw new InputError('a transcript starts with a header, {"transcript":1,"board":…}', place);
      const running = board;
      yield transcriptLine(
        line,
        at(place, () => running.call(line)),
      );
    } else {
      const { description, drivers, warnings } = await atAsync(place, () => loadBoard(line.board, folder));
      warnings.forEach((warning) => onWarning?.(warning));
      board = new RunningBoard(description, { pace: 'stepped', drivers });
      yield line;
    }
  }
  if (!board) throw new InputError('there is no transcript here', { file, line: 1 });
}
