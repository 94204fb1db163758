import { stringify } from 'yaml';
import { SCENARIO_VERSION } from '../../../scenarios/scenario.js';
import type { PlayedAct, PlayedMove } from '../played.js';
import { expectedOut } from './expected-out.js';
import { fileEach, MARK, oneLine, type Render } from './format.js';

function inline(value: unknown): string {
  const style = {
    collectionStyle: 'flow',
    lineWidth: 0,
    blockQuote: false,
    aliasDuplicateObjects: false,
  } as const;
  const text = stringify(value, style).trimEnd();
  // JSON is YAML too, and never breaks a line.
  return text.includes('\n') ? JSON.stringify(value) : text;
}

function stepLines({ act, stepValue, errno, violations: [violation], exchanges }: PlayedAct): string[] {
  const last = exchanges.findLast((exchange) => 'call' in exchange);
  const out = act.kind === 'call' && last ? expectedOut(last.call, last.answer) : undefined;
  return Object.entries({ [act.kind]: stepValue, expect: errno, violation, out })
    .filter(([, value]) => value !== undefined)
    .map(([key, value], index) => `  ${index === 0 ? '-' : ' '} ${key}: ${inline(value)}`);
}

function moveLines({ name, acts, states }: PlayedMove): string[] {
  const changed = Object.keys(states).length > 0;
  return [
    `  # ${oneLine(name)}`,
    ...acts.flatMap(stepLines),
    ...(changed ? [`  - assert-state: ${inline(states)}`] : []),
  ];
}

export const renderScenarios: Render = (tests, { reference }) =>
  fileEach(tests, '.yaml', ({ name, pace, moves }) => [
    `# ${MARK}`,
    `scenario: ${SCENARIO_VERSION}`,
    `title: ${inline(name)}`,
    `board: ${inline(reference)}`,
    `pace: ${pace}`,
    'steps:',
    ...moves.flatMap(moveLines),
  ]);
