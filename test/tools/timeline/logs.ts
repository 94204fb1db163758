import { readFileSync } from 'node:fs';
import { packagePath } from '../../../events/files/package-path.js';
import { withLog } from '../../../events/log/writer.js';
import { runScenario } from '../../../scenarios/runner.js';
import { parseScenario } from '../../../scenarios/scenario.js';
import { explore } from '../../../tools/explore/explore.js';
import { showTimeline } from '../../../tools/timeline/show.js';
import { scratch } from '../../support/cli.js';

export const example = (name: string) => readFileSync(packagePath(`scenarios/examples/${name}.yaml`), 'utf8');

/** Runs a scenario's text, whatever comes of it, and gives its log's path. */
export async function logOf(text: string, change = (description) => description) {
  const file = scratch()('run.jsonl');
  const scenario = await parseScenario(text);
  const board = { ...scenario.board, description: change(scenario.board.description) };
  withLog(file, [], (recorder) => runScenario({ ...scenario, board }, { recorder }));
  return file;
}

export const linesOf = (file: string) =>
  readFileSync(file, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
export const eventsOf = (file: string) => linesOf(file).filter((line) => 'seq' in line);

/** A copy of a log with its lines changed in place. */
export function edited(file: string, change: (lines) => void) {
  const lines = linesOf(file);
  change(lines);
  return scratch()('edited.jsonl', lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
}

/** The command's work, without the cost of a process. */
export async function timeline(file: string, request = {}) {
  const [lines, warnings] = [[], []];
  const fine = await showTimeline(file, request, {
    print: (line) => lines.push(line),
    warn: (warning) => warning && warnings.push(warning),
  });
  return { fine, lines, warnings, text: lines.join('\n') };
}

/** The race example on a driver with a planted fault, and without the example's expectations. */
export const raceWith = (fault: string) =>
  example('frame-end-race')
    .replace('prealloc: 4', `prealloc: 4, fault: ${fault}`)
    .replace(/^ +out:.*\n/gm, '');

/** The scenario in which a caller that does not wait breaks a property. */
export const counterexample = (name: string) =>
  explore({ caller: 'free-running', commits: 3, bodies: 1 }).violations.find(
    ({ property }) => property === name,
  ).scenario;

export const FIELDS = `
board: vsp1-dl
steps:
  - call: {name: dlm.create, in: {prealloc: 4, extended: 1}}
  - commit: {}
  - fetch: true
  - wait: 20ms
  - frame-end: top
  - wait: 5ms
  - commit: {}
  - fetch: true
  - wait: 15ms
  - frame-end: bottom
  - wait: 20ms
  - frame-end: top
`;

export const streamFor = (duration: string) =>
  `{board: mux-serdes, steps: [{stream-on: dma 0}, {wait: ${duration}}]}`;
