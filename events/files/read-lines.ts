import { checkLimit, LIMITS } from '../limits.js';
import { displayName, readChunks } from './chunks.js';
import { decoderFor } from './decode.js';

/** Yields a file's lines, whatever ends them, without holding more than a line and a chunk. */
export function* readLines(file: string): Generator<string, void> {
  const name = displayName(file);
  let decode: ((bytes: Buffer) => string) | undefined;
  let rest = '';
  let count = 0;
  let afterReturn = false;
  for (const chunk of readChunks(file)) {
    let text = decode ? decode(chunk) : (decode = decoderFor(chunk, name))(chunk).replace(/^\uFEFF/, '');
    if (afterReturn && text.startsWith('\n')) text = text.slice(1);
    afterReturn = text.endsWith('\r');
    const lines = text.includes('\r') ? text.split(/\r\r\n|\r\n?|\n/) : text.split('\n');
    lines[0] = rest + (lines[0] ?? '');
    checkLimit('characters in this line', lines[0].length, LIMITS.lineCharacters, {
      file: name,
      line: count + 1,
    });
    rest = lines.pop() ?? '';
    count += lines.length;
    yield* lines;
  }
  if (rest) yield rest;
}
