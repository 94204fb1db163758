import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../input-error.js';

const SIGNATURES = [
  ['1f8b', 'compressed with gzip; unpack it first, or pipe it from zcat'],
  ['504b0304', 'a zip archive or an office document; save it as plain text'],
  ['25504446', 'a PDF; copy its text into a plain file'],
  ['89504e47', 'a picture; give its text instead'],
  ['fffe0000', 'in UTF-32; save it as UTF-8'],
  ['0000feff', 'in UTF-32; save it as UTF-8'],
] as const;

/** The punctuation that a word processor puts in, which every Windows code page for a Latin script has at these bytes. */
const WINDOWS_PUNCTUATION: Readonly<Record<number, string>> = {
  0x91: '‘',
  0x92: '’',
  0x93: '“',
  0x94: '”',
  0x96: '–',
  0x97: '—',
  0xa0: ' ',
  0xd7: '×',
};
export const UNREADABLE = '\uFFFD';

/** By its byte-order mark, or else by the zero bytes that ASCII letters have in it. */
function utf16Kind(start: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined;
}

/** Makes a decoder for the pieces of a file that starts with these bytes. */
export function decoderFor(start: Buffer, file: string): (bytes: Buffer) => string {
  const hex = start.toString('hex', 0, 4);
  const [, problem] = SIGNATURES.find(([signature]) => hex.startsWith(signature)) ?? [];
  if (problem) throw new InputError(`this file is ${problem}`, { file });
  const kind = utf16Kind(start);
  const wide = kind && new TextDecoder(kind);
  const narrow = new StringDecoder('utf8');
  return (bytes) => (wide ? wide.decode(bytes, { stream: true }) : narrow.write(bytes));
}

/** Which code page a line is in cannot be known, so its letters are marked unreadable rather than guessed. */
function decodeLine(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes)
    ? bytes.toString()
    : latin1.replace(/[\x80-\xff]/g, (byte) => WINDOWS_PUNCTUATION[byte.charCodeAt(0)] ?? UNREADABLE);
}

export function decodeWhole(bytes: Buffer, file: string): string {
  const decode = decoderFor(bytes, file);
  return utf16Kind(bytes) || isUtf8(bytes)
    ? decode(bytes)
    : bytes.toString('latin1').split('\n').map(decodeLine).join('\n');
}
