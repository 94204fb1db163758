/** Turns a paste into the lines that the tools printed, less their indentation. */
import { checkLimit, LIMITS } from '../../events/limits.js';
import { plainCharacters, withoutQuotedPrintable, withoutStringEscapes } from './encodings.js';
import type { Line, Warn } from './types.js';

/** Mail quoting, patch signs, comment marks and bullets. The dash of an arrow is none of these. */
const MARGIN = /^(?:[ >|+#*:;!•·◦│]|\/\/|-(?!>)){1,200}/;
const BEFORE_HEADING = /^(.{1,100}?)(?:- ?)?entity \d+:/;
const KERNEL_MESSAGE = /(?:<\d>)?\[ *\d{1,7}\.\d{6}\]/;
const MOST_STAMPS = 4;

/** Matches the same text with any numbers in it. */
function shapeOf(prefix: string): RegExp {
  const parts = (prefix.match(/\d+|\S/g) ?? []).map((part) =>
    /\d/.test(part) ? '\\d{1,12}(?!\\d)' : part.replace(/\W/, '\\$&'),
  );
  return new RegExp(`^ *${parts.join(' *')}`);
}

/** What a logger, an editor or a mailer put before every line: whatever precedes both a heading and the next line. */
function stampsOf(lines: readonly Line[]): RegExp[] {
  const stamps: RegExp[] = [];
  for (const [index, { text }] of lines.entries()) {
    const prefix = BEFORE_HEADING.exec(text)?.[1];
    if (!prefix?.replace(MARGIN, '') || stamps.some((stamp) => stamp.test(text))) continue;
    const stamp = shapeOf(prefix);
    if (stamp.test(lines[index + 1]?.text ?? '') && stamps.push(stamp) === MOST_STAMPS) break;
  }
  return stamps;
}

/** A patch that changes a dump holds two versions of some lines. The new ones count. */
function withoutReplacedLines(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  let removed: Line[] = [];
  let inHunk = false;
  for (const line of lines) {
    const text = line.text.replace(/^(?:> ?){1,30}/, '');
    inHunk = text.startsWith('@@ -') || (inHunk && /^(?:[-+ ]|$)/.test(text));
    if (inHunk && text.startsWith('-')) removed.push(line);
    else {
      if (!inHunk || !text.startsWith('+')) removed.forEach((old) => kept.push(old));
      removed = [];
      kept.push(line);
    }
  }
  return kept.concat(removed);
}

/** On a serial console the kernel's messages land anywhere, and the broken line goes on after them. */
function withoutKernelMessages(lines: readonly Line[], skip: Warn): Line[] {
  const kept: Line[] = [];
  let broken: Line | undefined;
  for (const { line, text } of lines) {
    const start = text.search(KERNEL_MESSAGE);
    const head = start < 0 ? text : text.slice(0, start);
    if (start >= 0) skip(line, text.slice(start));
    const whole = broken ? { line: broken.line, text: broken.text + head } : { line, text: head };
    broken = start >= 0 && (broken || head.replace(MARGIN, '')) ? whole : undefined;
    if (!broken) kept.push(whole);
  }
  return broken ? [...kept, broken] : kept;
}

/** `skip` hears of each kernel message that is taken out. Empty lines are left out too. */
export function cleanLines(paste: string, skip: Warn): Line[] {
  const texts = paste.split(/\r{0,2}\n|\r/, LIMITS.dumpLines + 2);
  checkLimit('lines for a dump', texts.length - Number(texts.at(-1) === ''), LIMITS.dumpLines);
  const raw = texts.map((text, index) => ({ line: index + 1, text }));
  const plain = withoutReplacedLines(withoutQuotedPrintable(raw))
    .map(({ line, text }) => ({ line, text: plainCharacters(withoutStringEscapes(text)) }))
    .filter(({ text }) => text.trim());
  const stamps = stampsOf(plain);
  const bare = plain.map(({ line, text }) => ({
    line,
    text: text.replace(stamps.find((stamp) => stamp.test(text)) ?? '', ''),
  }));
  return withoutKernelMessages(bare, skip)
    .map(({ line, text }) => ({ line, text: text.replace(MARGIN, '').trim() }))
    .filter(({ text }) => text);
}
