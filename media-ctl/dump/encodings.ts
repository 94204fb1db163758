/** Undoes what mailers, terminals and web pages do to the characters of a paste. */
import { stripVTControlCharacters } from 'node:util';
import { own } from '../../events/json.js';
import type { Line } from './types.js';

const SOFT_BREAK = /[^=]=$/;
const SURELY_ENCODED = /=(?:20|09|0D)$|^=2D|=3D|=09|=C2=A0|=E2=80/;

function joinSoftBreaks(lines: readonly Line[]): Line[] {
  const joined: { line: number; quoted: boolean; parts: string[] }[] = [];
  let continues = false;
  for (const { line, text } of lines) {
    const last = continues ? joined.at(-1) : undefined;
    continues = SOFT_BREAK.test(text);
    const part = continues ? text.slice(0, -1) : text;
    // A reply to a mail that was never decoded quotes both halves of the line.
    if (last) last.parts.push(last.quoted ? part.replace(/^(?:> ?){1,30}/, '') : part);
    else joined.push({ line, quoted: text.startsWith('>'), parts: [part] });
  }
  return joined.map(({ line, parts }) => ({ line, text: parts.join('') }));
}

export function withoutQuotedPrintable(lines: readonly Line[]): Line[] {
  const joined = joinSoftBreaks(lines);
  if (joined.length === lines.length && !lines.some(({ text }) => SURELY_ENCODED.test(text))) return joined;
  const decoded = (run: string): string => Buffer.from(run.replaceAll('=', ''), 'hex').toString();
  return joined.map(({ line, text }) => ({ line, text: text.replace(/(?:=[0-9A-F]{2}){1,300}/g, decoded) }));
}

/** A dump that was logged as a string of C, JSON or Python stands on one line. */
export function withoutStringEscapes(text: string): string {
  if (!text.includes('\\n- entity ')) return text;
  return text.replace(/\\[rnt"']/g, (escape) => (/["']/.test(escape) ? escape.slice(1) : ' '));
}

const HTML_NAMES = { lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', amp: '&', ldquo: '"', rdquo: '"' };

function htmlCharacter(whole: string, name: string): string {
  if (!name.startsWith('#')) return own(HTML_NAMES, name) ?? whole;
  return String.fromCharCode(Number(name.slice(1).replace(/^x/i, '0x')));
}

export function plainCharacters(text: string): string {
  return (
    (text.includes('\x1b') && text.length < 10_000 ? stripVTControlCharacters(text) : text)
      .replace(/<\/?(?:br|p|pre|code|span|div|b|i|em|strong|tt|font)(?: [^<>]{0,200})?\/?>/gi, '')
      .replace(/\[\/?(?:code|quote|b)\]/gi, '')
      .replace(/&(?:amp;)?([a-z]{2,5}|#\d{1,5}|#x[0-9a-f]{1,4});/gi, htmlCharacter)
      // Markdown's escapes, emphasis and code marks.
      .replace(/\\(?=[-_[\]<>*#.()])|\*\*|`|\^M$/g, '')
      .replace(/[“”„″]/g, '"')
      .replace(/[‘’′]/g, "'")
      .replace(/[‐‑‒–—−]/g, '-')
      .replaceAll('→', '->')
      .replaceAll('←', '<-')
      .replaceAll('×', 'x')
      .replace(/[^\S ]/g, ' ')
      .replace(/[\p{Cc}\p{Cf}]/gu, '')
      // With runs of space this short, no later pattern can backtrack far over them.
      .replace(/ {9,}/g, ' ')
  );
}
