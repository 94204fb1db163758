import path from 'node:path';
import * as z from 'zod';
import { displayName, readText } from '../events/files/read-text.js';
import { tidied } from '../events/files/tidy.js';
import { atAsync, InputError, type Place } from '../events/input-error.js';
import { isObject, own } from '../events/json.js';
import { checkLimit, LIMITS } from '../events/limits.js';
import { suggestion } from '../events/nearest.js';
import { expectations, type Expectations } from './expectations.js';
import { loadBoard, type LoadedBoard } from './load-board.js';
import { STEP_KINDS } from './steps/index.js';
import type { StepContext, StepOutcome } from './steps/step.js';
import type { Path } from './validation.js';
import { YamlFile } from './yaml-file.js';

export const SCENARIO_VERSION = 1;

export interface Action {
  readonly place: Place;
  /** As the file has it, in one line. */
  readonly text: string;
  readonly expected: Expectations;
  run(context: StepContext): StepOutcome;
}

export interface Repeat {
  readonly place: Place;
  readonly times: number;
  readonly steps: readonly Step[];
}

export type Step = Action | Repeat;

export interface Scenario {
  readonly file: string;
  readonly title: string | undefined;
  readonly board: LoadedBoard;
  readonly pace: 'stepped' | 'clock';
  readonly probing?: 'auto' | 'manual';
  /** @internal */
  readonly steps: readonly Step[];
}

export const scenarioShape = z.strictObject({
  scenario: z.literal(SCENARIO_VERSION).optional().describe('The format version; 1 if left out'),
  title: z.string().nullish(),
  board: z.string().describe('A built-in board, or the path of a board file or a media-ctl -p dump'),
  pace: z
    .enum(['clock', 'stepped'])
    .default('clock')
    .describe('stepped: hardware acts at once or when told to, as in transcripts'),
  probing: z
    .enum(['auto', 'manual'])
    .default('auto')
    .describe('manual: on a board that binds asynchronously, nothing probes until a probe step'),
  steps: z.array(z.unknown()),
});

export const repeatShape = z.strictObject({
  repeat: z.int().min(0),
  steps: z.array(z.unknown()),
});

function parseAction(yaml: YamlFile, step: Readonly<Record<string, unknown>>, where: Path): Action {
  const names = Object.keys(STEP_KINDS);
  const keys = Object.keys(step).filter((key) => !Object.hasOwn(expectations.shape, key));
  const unknown = keys.find((key) => !own(STEP_KINDS, key));
  if (unknown !== undefined) {
    const hint =
      suggestion(unknown, [...names, 'repeat', ...Object.keys(expectations.shape)]) ||
      `; the steps are ${names.join(', ')}`;
    throw new InputError(`unknown step "${unknown}"${hint}`, yaml.placeOf([...where, unknown]));
  }
  const [key = '', second] = keys;
  const kind = own(STEP_KINDS, key);
  if (!kind || second) {
    const found = second ? `both ${key} and ${second}; start the second with its own "-"` : 'nothing to do';
    throw new InputError(`a step does one thing, and this one has ${found}`, yaml.placeOf(where));
  }
  const value = yaml.check(kind.schema, step[key], [...where, key]);
  const text = `${key}: ${yaml.textOf([...where, key], step[key])}`.trim();
  return {
    place: yaml.placeOf(where),
    text,
    expected: yaml.check(expectations, step, where),
    run: (context) => kind.run(context, value),
  };
}

/** An empty turn of a repeat counts as a step, since it takes time too. */
function stepCount(step: Step): number {
  return 'times' in step
    ? step.times *
        Math.max(
          1,
          step.steps.reduce((sum, inner) => sum + stepCount(inner), 0),
        )
    : 1;
}

function parseSteps(yaml: YamlFile, steps: readonly unknown[], parent: Path): Step[] {
  return steps.map((step, index) => {
    const where = [...parent, 'steps', index];
    if (!isObject(step))
      throw new InputError('a step is a key and its value, such as "wait: 1s"', yaml.placeOf(where));
    if (!('repeat' in step)) return parseAction(yaml, step, where);
    const { repeat, steps: inner } = yaml.check(repeatShape, step, where);
    const parsed = { place: yaml.placeOf(where), times: repeat, steps: parseSteps(yaml, inner, where) };
    checkLimit('steps in this repeat', stepCount(parsed), LIMITS.steps, parsed.place);
    return parsed;
  });
}

/**
 * Reads a scenario from its text. `file` names it in errors, and a board file is looked for beside it.
 *
 * @example
 * const scenario = await parseScenario('board: mux-serdes\nsteps:\n  - stream-on: dma 0');
 */
export async function parseScenario(text: string, file = '(scenario)'): Promise<Scenario> {
  const yaml = new YamlFile(tidied(text), file);
  if (!isObject(yaml.value))
    throw new InputError('a scenario has a "board:" and a list of "steps:"', { file, line: 1 });
  const version = yaml.value.scenario;
  if (typeof version === 'number' && version > SCENARIO_VERSION)
    throw new InputError(
      `this scenario has format ${version}, and this v4l2sim reads up to ${SCENARIO_VERSION}; upgrade v4l2sim`,
      yaml.placeOf(['scenario']),
    );
  const { title, board: boardName, pace, probing, steps } = yaml.check(scenarioShape, yaml.value);
  const board = await atAsync(yaml.placeOf(['board']), () => loadBoard(boardName, path.dirname(file)));
  return { file, title: title ?? undefined, board, pace, probing, steps: parseSteps(yaml, steps, []) };
}

/**
 * Reads a scenario from a file, or from standard input for "-".
 *
 * @example
 * const result = runScenario(await loadScenario('capture.yaml'));
 */
export function loadScenario(file: string): Promise<Scenario> {
  return parseScenario(readText(file), displayName(file));
}
