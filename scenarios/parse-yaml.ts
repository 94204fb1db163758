/** YAML as people save and paste it, within limits. */
import { isDeepStrictEqual } from 'node:util';
import { Composer, isScalar, Lexer, LineCounter, Parser, visit, type CST, type Document } from 'yaml';
import { UNREADABLE } from '../events/files/decode.js';
import { withStraightQuotes } from '../events/files/tidy.js';
import { InputError } from '../events/input-error.js';
import { checkLimit, LIMITS } from '../events/limits.js';

const TAB_WIDTHS = [2, 4, 8];

export interface ParsedYaml {
  readonly value: unknown;
  readonly document: Document;
  readonly lines: LineCounter;
  /** What the document's offsets count in. */
  readonly text: string;
}

/** What web pages and word processors make of a list's dash. */
const TYPESET_BULLET = /^([ \t]*)[–—−•](?=[ \t])/gm;

/** Stops at the first token that nests too deeply, before the composer recurses into it. */
function* tokensOf(text: string, lines: LineCounter): Generator<CST.Token, void> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    checkLimit('tokens for a YAML file', ++count, LIMITS.yamlTokens);
    yield* parser.next(lexeme);
    // The stack also holds the document, and the scalar that is being read.
    if (parser.stack.length > LIMITS.yamlDepth + 2)
      checkLimit('levels of nesting', Infinity, LIMITS.yamlDepth, {
        line: lines.linePos(parser.offset).line,
      });
  }
  yield* parser.end();
}

/** An alias can stand for a great deal, or for something that holds it. */
function checkExpansion(root: unknown): void {
  const open = [{ value: root, depth: 0 }];
  for (let count = 0, characters = 0, next; (next = open.pop());) {
    checkLimit('values once aliases are expanded', ++count, LIMITS.yamlValues, { line: 1 });
    checkLimit('levels of nesting once aliases are expanded', next.depth, LIMITS.yamlDepth, { line: 1 });
    if (typeof next.value === 'string') characters += next.value.length;
    checkLimit('characters once aliases are expanded', characters, LIMITS.yamlText, { line: 1 });
    if (typeof next.value === 'object' && next.value)
      for (const value of Object.values(next.value)) open.push({ value, depth: next.depth + 1 });
  }
}

/** media-ctl's syntax starts with a quoted name, which YAML takes for the whole value. */
function quotingHint(text: string, offset: number): string {
  const around = text.slice(text.lastIndexOf('\n', offset) + 1, offset + 80);
  return /^[^'\n]*?[-:] "[^"\n]*"\s*[:[]/.test(around.slice(0, 400))
    ? `; put single quotes round media-ctl's syntax: '"a":0 …'`
    : '';
}

function parseAsWritten(text: string): ParsedYaml {
  const lines = new LineCounter();
  const invalid = (problem: string, offset = 0): InputError =>
    new InputError(`this is not valid YAML: ${problem}`, { line: lines.linePos(offset).line });
  // The library's own check for repeated keys takes quadratic time.
  const [document, ...others] = new Composer({ uniqueKeys: false, merge: true, logLevel: 'error' }).compose(
    tokensOf(text, lines),
    true,
    text.length,
  );
  const [error] = document?.errors ?? [];
  if (!document) throw invalid('it is empty');
  if (error) throw invalid(`${error.message}${quotingHint(text, error.pos[0])}`, error.pos[0]);
  const extra = others.find((other) => !isScalar(other.contents) || other.contents.value !== null);
  if (extra) throw invalid('a file holds one document', extra.range[0]);
  let aliases = 0;
  visit(document, {
    Alias(_, { range }) {
      checkLimit('aliases', ++aliases, LIMITS.yamlAliases, { line: lines.linePos(range?.[0] ?? 0).line });
    },
    Scalar(_, { value, range }) {
      if (typeof value === 'string' && value.includes(UNREADABLE))
        throw new InputError('this line is not in UTF-8; save the file as UTF-8', {
          line: lines.linePos(range?.[0] ?? 0).line,
        });
    },
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items)
        if (isScalar(key) && seen.size === seen.add(key.value).size)
          throw invalid(`the key "${String(key.value)}" is given twice`, key.range?.[0]);
    },
  });
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: LIMITS.yamlValues });
  } catch (cause) {
    throw invalid((cause as Error).message);
  }
  checkExpansion(value);
  return { value, document, lines, text };
}

function attempt(text: string): ParsedYaml | InputError {
  try {
    return parseAsWritten(text);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** YAML forbids tabs in indentation. They are taken only if every usual width that parses means the same. */
function parseIndented(text: string): ParsedYaml | InputError {
  const firstTab = text.search(/^ *\t/m);
  if (firstTab < 0) return attempt(text);
  const expanded = (width: number): string =>
    text.replace(/^[ \t]+/gm, (indent) =>
      ' '.repeat(
        [...indent].reduce((column, blank) => column + (blank === '\t' ? width - (column % width) : 1), 0),
      ),
    );
  const readings = TAB_WIDTHS.map((width) => attempt(expanded(width)));
  const [first, ...others] = readings.filter(
    (reading): reading is ParsedYaml => !(reading instanceof InputError),
  );
  if (!first) return readings[0] ?? attempt(text);
  if (others.every(({ value }) => isDeepStrictEqual(value, first.value))) return first;
  return new InputError('what this means depends on the width of its tabs; indent with spaces', {
    line: text.slice(0, firstTab).split('\n').length,
  });
}

export function parseYaml(text: string): ParsedYaml {
  checkLimit('characters for a YAML file', text.length, LIMITS.yamlCharacters);
  const unfenced = text.replace(/^```\w* *$/gm, '').replace(TYPESET_BULLET, '$1-');
  const straight = withStraightQuotes(unfenced);
  const reading = parseIndented(straight);
  // Curly quotes that cannot be syntax are the user's own text.
  const result = reading instanceof InputError && straight !== unfenced ? parseIndented(unfenced) : reading;
  if (result instanceof InputError) throw result;
  return result;
}
