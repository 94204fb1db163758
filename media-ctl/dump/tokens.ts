/**
 * Splits cleaned lines into the statements that media-ctl prints. A line end counts as a space, so that
 * wrapped lines and lines that were run together read alike. Every repetition is bounded, for linear time.
 */
import type { Line } from './types.js';

const NUMBER = String.raw`(\d{1,10})`;
const INFO_LABEL = String.raw`driver\s+version|driver|model|serial|bus\s+info|hw\s+revision`;
/** A value may hold a word such as "model", so that ends it only where the header's lines were run together. */
const RUN_TOGETHER = String.raw`(?=[^\n]{0,250}(?:hw revision +0x|driver version +\d|Device topology))`;
const INFO_END = String.raw`(?=\n|$| (?=(?:model|serial|bus info|hw revision|driver version|Device topology)\b)${RUN_TOGETHER})`;
const PAD_WORD = String.raw`(?:sink|source|input|output|unknown|0x[0-9a-f]{1,8})\b`;
/** Where a statement whose closing bracket is lost must end. */
const NEXT = String.raw`<-|->|pad\d{1,5}:|(?:- )?entity \d`;
const UP_TO_BRACKET = String.raw`((?:(?!${NEXT})[^[\]]){0,600}\]|[^[\]\n]{0,600})`;
const REMOTE = String.raw`["']([^]{0,130}?)["']\s*:\s*(?:pad)?${NUMBER}`;
const LINK_FLAGS = String.raw`\[((?:[A-Z][\w,|\s]{0,60}|0x[0-9a-f]{1,8}| )?)\]`;

const SOURCES = {
  api: String.raw`Media\s+controller\s+API\s+version\s+([\d.]{1,20})`,
  title: String.raw`Media\s+device\s+information(?:\s*-{3,80})?`,
  info: String.raw`(${INFO_LABEL})\b([^\n]{0,100}?)${INFO_END}`,
  topology: String.raw`Device\s+topology`,
  entity: String.raw`(?:-\s*)?entity\s+${NUMBER}:\s?(?:((?:(?!entity \d)[^]){0,130}?)\s*\((\d{1,5}\s*p[\w\s,]{0,60})\)|([^\n]{0,130})(?=\ntype |$))`,
  type: String.raw`type\s+(V4L2\s+subdev|\w{1,20})\s+subtype\s+(\w{1,20}(?: (?!flags|device|pad\d|routes)[A-Z]\w{0,20}){0,3})(?:\s+flags\s+([0-9a-f]{1,8})\b)?`,
  node: String.raw`device\s+node\s+name\s+(/\S{1,200})`,
  label: '(?:routes|links?):',
  route: String.raw`${NUMBER}/${NUMBER}\s*-?>\s*${NUMBER}/${NUMBER}\s*\[([\w\s,|]{0,60})\]`,
  pad: String.raw`pad ?(\d{1,5}):(?:\s*(${PAD_WORD}(?:\s*,\s*\w{1,20}){0,8}))?`,
  timings: String.raw`\[(?=dv\.)${UP_TO_BRACKET}`,
  stream: String.raw`(stream:\d{1,2})?\[\s*(?=stream:|fmt:|\w{1,40}\s+\d{1,10}x\d)${UP_TO_BRACKET}`,
  link: String.raw`(<\s?-|-\s?>)\s*${REMOTE}(?:\s*${LINK_FLAGS})?`,
  // Quoting and HTML both eat arrows.
  bareLink: String.raw`()${REMOTE}\s*${LINK_FLAGS}`,
};

export type TokenKind = keyof typeof SOURCES | 'other';

export interface Token {
  readonly kind: TokenKind;
  readonly line: number;
  readonly text: string;
  readonly groups: readonly (string | undefined)[];
}

const PATTERNS = Object.entries(SOURCES).map(
  ([kind, source]) => [kind as TokenKind, new RegExp(source, kind === 'pad' ? 'iy' : 'y')] as const,
);
/** Other text runs to the end of its line, or to a statement that no prose would hold. */
const END_OF_OTHER =
  /\n|Media controller API version \d|Device topology\s+(?:- )?entity|(?:- )?entity \d{1,10}: [^\n]{1,130} \(\d{1,5} pad/g;

function tokenAt(text: string, position: number, line: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) return { kind, line, text: match[0], groups: match.slice(1) };
  }
  END_OF_OTHER.lastIndex = position + 1;
  return { kind: 'other', line, text: text.slice(position, END_OF_OTHER.exec(text)?.index), groups: [] };
}

export function* tokensOf(lines: readonly Line[]): Generator<Token, void> {
  const text = lines.map((line) => line.text).join('\n');
  let position = 0;
  let end = -1;
  for (const { line, text: lineText } of lines) {
    end += lineText.length + 1;
    while (position < end) {
      if (text[position] === ' ' || text[position] === '\n') position++;
      else {
        const token = tokenAt(text, position, line);
        position += token.text.length;
        yield token;
      }
    }
  }
}
