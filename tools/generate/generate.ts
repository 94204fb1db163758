import { RunningBoard } from '../../actors/board.js';
import { generic } from '../../drivers/generic/index.js';
import { InputError } from '../../events/input-error.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { fullAlphabet } from './alphabet/index.js';
import { toolsAlphabet } from './alphabet/tools-streaming.js';
import { coverageOf, type Coverage } from './coverage.js';
import type { GeneratedFile, Render } from './formats/format.js';
import { renderScenarios } from './formats/scenario.js';
import { renderShell, shellBar } from './formats/shell.js';
import { renderTranscripts } from './formats/transcript.js';
import { renderVitest } from './formats/vitest.js';
import type { Bar } from './search.js';
import { buildSuite, NO_BAR, reachableGoals } from './suite.js';

export type SuiteFormat = 'transcript' | 'scenario' | 'vitest' | 'sh';

export interface Generated {
  /** `reference` is how the files are to name the board: a built-in name, or a path from their folder. */
  render(reference: string): GeneratedFile[];
  /** Each test's name. */
  readonly tests: readonly string[];
  readonly statesSearched: number;
  /** No part of the search came to its limit of states. */
  readonly complete: boolean;
  readonly coverage: Coverage;
}

const ON_THE_CLOCK = 'it needs time to pass, and a transcript has no clock';
const transcriptBar: Bar = ({ unrecordable }, { pace }) => (pace === 'clock' ? ON_THE_CLOCK : unrecordable);

const RENDERERS: Readonly<Record<SuiteFormat, Render>> = {
  transcript: renderTranscripts,
  scenario: renderScenarios,
  vitest: renderVitest,
  sh: renderShell,
};

/** Why a format lacks what the full alphabet reaches, where no single move is to blame. */
function limitOf(format: SuiteFormat, driversKnown: boolean): string {
  if (format !== 'sh') return 'the way there has a step that this format cannot hold';
  return driversKnown
    ? 'scripts do only what media-ctl and v4l2-ctl can do with a certain result'
    : "the board's drivers are not known, so scripts check only what the kernel's core decides";
}

function areDriversKnown({ description, paste }: LoadedBoard): boolean {
  const used = [description.driver, ...description.entities.map(({ driver }) => driver)];
  return !paste && !generic.drivers.some(({ name }) => used.includes(name));
}

/** `onProgress` hears how many moves have been tried. */
export function generate(
  board: LoadedBoard,
  format: SuiteFormat,
  onProgress?: (moves: number) => void,
): Generated {
  let moves = 0;
  const counting =
    (bar: Bar): Bar =>
    (played, focus) => {
      onProgress?.(++moves);
      return bar(played, focus);
    };
  const fresh = new RunningBoard(board.description, { drivers: board.drivers });
  if (format === 'sh' && !board.description.media)
    throw new InputError(
      `board "${board.description.name}" has no media device, so media-ctl and v4l2-ctl cannot reach it; choose another format`,
    );
  const subject = { view: fresh.view, driversKnown: areDriversKnown(board) };
  const suite =
    format === 'sh'
      ? buildSuite(board, toolsAlphabet(subject.driversKnown), counting(shellBar(fresh.view)))
      : buildSuite(board, fullAlphabet, counting(format === 'transcript' ? transcriptBar : NO_BAR));
  const reachable = format === 'sh' ? reachableGoals(board, fullAlphabet, counting(NO_BAR)) : suite.reachable;
  return {
    render: (reference) => RENDERERS[format](suite.tests, { ...subject, reference }),
    tests: suite.tests.map(({ name }) => name),
    statesSearched: suite.statesSearched,
    complete: suite.complete,
    coverage: coverageOf(fresh, {
      covered: suite.goals,
      reachable: new Set([...reachable, ...suite.goals]),
      whyLeftOut: (goal) => suite.barred.get(goal) ?? limitOf(format, subject.driversKnown),
    }),
  };
}
