import type { Exchange, PlayedMove } from '../played.js';
import { expectedOut } from './expected-out.js';
import { MARK, oneLine, slug, type Render, type Subject } from './format.js';
import { sparseCall } from './transcript.js';

const literal = (value: unknown): string => JSON.stringify(value);

const HELPER = `/** Makes a call. It must succeed, cause no driver operation and break no rule, unless told otherwise. */
function check(
  board: Board,
  call: Call,
  { errno, out, ops = [], violations = [] }: { errno?: string; out?: object; ops?: string[]; violations?: string[] } = {},
): void {
  const answer = board.call(call);
  const rules = answer.violations.map(({ rule }) => rule);
  expect({ errno: answer.errno, ops: answer.ops, violations: rules }, answer.reason).toEqual({ errno, ops, violations });
  if (out) expect(answer.out).toMatchObject(out);
}`;

function exchangeLine(exchange: Exchange): string {
  if ('waitedNs' in exchange) return `board.advance(${exchange.waitedNs});`;
  const { call, answer } = exchange;
  const rules = answer.violations.map(({ rule }) => rule);
  const expected = literal({
    errno: answer.errno,
    out: expectedOut(call, answer),
    ops: answer.ops.length > 0 ? answer.ops : undefined,
    violations: rules.length > 0 ? rules : undefined,
  });
  return `check(board, ${literal(sparseCall(call))}${expected === '{}' ? '' : `, ${expected}`});`;
}

function moveLines({ name, acts, states }: PlayedMove): string[] {
  const changed = Object.keys(states).length > 0;
  return [
    `// ${oneLine(name)}`,
    ...acts.flatMap(({ exchanges }) => exchanges.map(exchangeLine)),
    ...(changed ? [`expect(board.states()).toMatchObject(${literal(states)});`] : []),
  ];
}

function preamble({ reference }: Subject): string[] {
  const builtIn = !reference.startsWith('.');
  const folder = builtIn ? '' : ", fileURLToPath(new URL('.', import.meta.url))";
  return [
    `// ${MARK}`,
    ...(builtIn ? [] : ["import { fileURLToPath } from 'node:url';"]),
    "import { loadBoard, plugIn, type Board, type Call } from 'v4l2sim';",
    "import { expect, test } from 'vitest';",
    '',
    `const loaded = await loadBoard(${literal(reference)}${folder});`,
    '',
    HELPER,
  ];
}

export const renderVitest: Render = (tests, subject) => {
  const bodies = tests.flatMap(({ name, pace, moves }) => [
    '',
    `test(${literal(name)}, () => {`,
    ...[`const board = plugIn(loaded, { pace: '${pace}' });`, ...moves.flatMap(moveLines)].map(
      (line) => `  ${line}`,
    ),
    '});',
  ]);
  const text = `${[...preamble(subject), ...bodies].join('\n')}\n`;
  return [{ name: `${slug(subject.view.board.name.replace(/.*[/\\]/, ''))}.test.ts`, text }];
};
