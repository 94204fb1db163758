/** Each way in for a file: it damages a real one, and does with it what the commands do. */
import { readdirSync, readFileSync } from 'node:fs';
import { parse, stringify } from 'yaml';
import { packagePath } from '../../events/files/package-path.js';
import { parseFormats, parseLinks, parseRoutes } from '../../media-ctl/syntax.js';
import { loadBoardText } from '../../scenarios/load-board.js';
import { replayLog } from '../../scenarios/replay.js';
import { replayLines } from '../../scenarios/report-text.js';
import { runScenario } from '../../scenarios/runner.js';
import { parseScenario } from '../../scenarios/scenario.js';
import { answerTranscripts } from '../../scenarios/transcript.js';
import { printBoard } from '../../tools/print/index.js';
import { showTimeline } from '../../tools/timeline/show.js';
import { findingsOf } from '../../tools/why/index.js';
import { InputError } from '../../events/input-error.js';
import { Dice, runs } from './dice.js';
import { mutatedJsonLines, mutatedText, mutatedValue } from './mutate.js';
import { randomRun } from './random-run.js';
import { SUBJECTS } from './set-ups.js';

const EXAMPLES = packagePath('scenarios/examples');
const textsIn = (folder: string, ending: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
const SCENARIOS = textsIn(EXAMPLES, '.yaml');
const BOARD_FILES = textsIn(`${EXAMPLES}/boards`, '.yaml');
const DUMPS = textsIn(`${EXAMPLES}/dumps`, '.txt');
const FORMAT =
  '"a":0/1 [fmt:SRGGB10_1X10/640x480@1/30 field:none colorspace:raw crop:(0,0)/32x32 compose:(0,0)/8x8], 3:0 [Y8_1X8 2x2]';

const mutatedYaml = (dice, text) =>
  dice.chance(30) ? mutatedText(dice, text) : stringify(mutatedValue(dice, parse(text)));

/** A sound scenario may ask for hours of work, so a run is left after this many events. */
function firstEvents(count: number) {
  const event = ({ seq }) => {
    if (seq > count) throw new InputError('enough');
  };
  return { header() {}, snapshot() {}, event };
}

const logs = new Map();

function shortLog(seed: number) {
  const dice = new Dice(seed);
  const lines = [];
  const add = (line) => lines.push(JSON.stringify(line));
  const recorder = { header: add, event: add, snapshot: (snapshot) => add({ snapshot }) };
  const pace = dice.pick(['clock', 'stepped']);
  const subject = dice.pick(SUBJECTS.filter(({ drivers }) => drivers.length === 0));
  const { board } = randomRun(subject, { seed: dice.below(1e6), pace, recorder, meddling: true });
  const { seq } = board;
  if (dice.chance(30)) recorder.snapshot(board.snapshot());
  board.advance(40e6);
  return { text: `${lines.join('\n')}\n`, lastSeq: dice.pick([seq + 1, board.seq]) };
}

async function useBoard(dice, text, name) {
  const board = await loadBoardText(text, name);
  await printBoard(board, dice.pick(['text', 'text', 'json', 'dot', 'svg']));
  findingsOf(board);
  const { setUps } = dice.pick(SUBJECTS);
  const original = SUBJECTS.find(({ description }) => text.includes(description.entities.at(-1)?.name));
  randomRun(
    { ...board, setUps: original?.setUps ?? setUps },
    { seed: dice.below(1e6), pace: 'clock', meddling: true, recorder: firstEvents(3000) },
  );
}

const quiet = { print() {}, warn() {} };

/** `file(name, content?)` gives a path in a scratch folder. */
export const READERS = {
  links: (dice) => parseLinks(mutatedText(dice, '"sensor b":0 -> "bridge":1 [1], 3:1->\'dma\':0[0x3]')),
  routes: (dice) => parseRoutes(mutatedText(dice, '"bridge" [0/0->2/0[1], 1/0 -> 2/1 [0]], 4 []')),
  formats: (dice) => parseFormats(mutatedText(dice, FORMAT)),
  async dumps(dice, file) {
    const printed = dice.chance(50) && dice.pick(SUBJECTS.filter(({ description }) => description.media));
    const text = mutatedText(dice, printed ? await printBoard(printed, 'text') : dice.pick(DUMPS));
    await useBoard(dice, text, file('input', text));
  },
  async 'board files'(dice, file) {
    const text = mutatedYaml(dice, dice.pick(BOARD_FILES));
    file('input', text);
    await useBoard(dice, text, `${EXAMPLES}/boards/damaged.yaml`);
  },
  async scenarios(dice, file) {
    const text = mutatedYaml(dice, dice.pick(SCENARIOS));
    file('input', text);
    runScenario(await parseScenario(text, `${EXAMPLES}/damaged.yaml`), { recorder: firstEvents(3000) });
  },
  async transcripts(dice, file) {
    const { name, setUps } = dice.pick(SUBJECTS.filter(({ name }) => !name.includes('.')));
    const lines = [{ transcript: 1, board: name }, ...(dice.pick(setUps) ?? []).slice(0, 120)];
    const text = mutatedJsonLines(dice, lines.map((line) => JSON.stringify(line)).join('\n'));
    file('input', text);
    for await (const line of answerTranscripts(text.split('\n'))) JSON.stringify(line);
  },
  async logs(dice, file) {
    const seed = dice.below(Math.min(runs(6).numRuns, 60));
    if (!logs.has(seed)) logs.set(seed, shortLog(seed));
    const { text, lastSeq } = logs.get(seed);
    const [sound, log] = [file('sound', text), file('input', mutatedJsonLines(dice, text))];
    const uses = [
      () => replayLines(log, replayLog(log)),
      () => replayLines(log, replayLog(log, { at: lastSeq })),
      ...[{}, { causes: lastSeq }, { html: '-' }, { perfetto: '-' }, { diff: sound }].map(
        (request) => () => showTimeline(log, request, quiet),
      ),
    ];
    for (const use of uses) await resultOrInputError(use);
  },
};

/** Says whether there was a result. Any other error is a fault, and passes through. */
export async function resultOrInputError(work) {
  try {
    await work();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
