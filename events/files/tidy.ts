/** Undoes what editors, web pages and terminals do to text. Line numbers stay as the user sees them. */
import { stripVTControlCharacters } from 'node:util';

const INVISIBLE = /[\uFEFF\u200B\u200E\u200F\u2060\u00AD]/g;
const SPACES = /[\u00A0\u2000-\u200A\u202F\u205F\u3000]/g;
const QUOTES = [
  ['"', /[\u201C\u201D\u201E\u2033]/g],
  ["'", /[\u2018\u2019\u201A\u2032]/g],
] as const;

/** "\n" line ends, plain spaces, and no byte-order mark, colour codes or DOS end-of-file mark. */
export function tidied(text: string): string {
  const plain = text.includes('\x1b') ? stripVTControlCharacters(text) : text;
  const ended = plain.endsWith('\x1a') ? plain.slice(0, -1) : plain;
  return ended
    .replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n'))
    .replace(INVISIBLE, '')
    .replace(SPACES, ' ');
}

/** A line that has straight quotes of a kind was not converted, so its curly ones are the user's own. */
export function withStraightQuotes(text: string): string {
  if (!/[\u2018-\u201E\u2032\u2033]/.test(text)) return text;
  const straighten = (line: string): string =>
    QUOTES.reduce(
      (done, [straight, curly]) => (done.includes(straight) ? done : done.replace(curly, straight)),
      line,
    );
  return text.split('\n').map(straighten).join('\n');
}
