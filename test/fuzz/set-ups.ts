/** Sound sequences of calls for random ones to disturb: the example scenarios, and recordings of the kernel. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { RunningBoard } from '../../actors/board.js';
import { Client } from '../../actors/client.js';
import { BUILT_IN_BOARDS } from '../../drivers/index.js';
import { packagePath } from '../../events/files/package-path.js';
import { loadBoard } from '../../scenarios/load-board.js';
import { loadScenario, parseScenario } from '../../scenarios/scenario.js';

const LONGEST = 150;
const filesIn = (folder: string, ending: string) =>
  (existsSync(packagePath(folder)) ? readdirSync(packagePath(folder)).sort() : [])
    .filter((name) => name.endsWith(ending))
    .map((name) => packagePath(`${folder}/${name}`));

function callsOf({ board: { description, drivers }, pace, probing, steps }) {
  const calls = [];
  const board = new RunningBoard(description, { drivers, pace, probing });
  const client = new Client(board, (call) => calls.push(call));
  const once = (step) => ('times' in step ? step.steps.flatMap(once) : step);
  for (const step of steps.flatMap(once)) if (calls.length < LONGEST) step.run({ client, note: () => {} });
  return calls.slice(0, LONGEST);
}

function recordingsOf(board: string) {
  return filesIn(`test/fixtures/recordings/${board}`, '.gz').map((file) =>
    gunzipSync(readFileSync(file))
      .toString()
      .trim()
      .split('\n')
      .slice(1, 2 * LONGEST)
      .map((line) => JSON.parse(line))
      .map(({ call, fh, in: argument }) => ({ call, fh, in: argument })),
  );
}

const examples = await Promise.all(filesIn('scenarios/examples', '.yaml').map(loadScenario));
const MENDED_DUMP = `board: dumps/broken-pipe.txt
steps:
  - format: '"unicam":0 [fmt:SRGGB10_1X10/1920x1080 field:none], "unicam":1 [fmt:SRGGB10_1X10/1920x1080 field:none]'
  - video: {node: unicam-image, width: 1920, height: 1080, pixelformat: pRAA}
  - stream-on: unicam-image`;
examples.push(await parseScenario(MENDED_DUMP, packagePath('scenarios/examples/mended.yaml')));
const names = [
  ...BUILT_IN_BOARDS.map(({ name }) => name),
  ...filesIn('scenarios/examples/boards', '.yaml'),
  ...filesIn('scenarios/examples/dumps', '.txt'),
];

export const SUBJECTS = await Promise.all(
  names.map(async (name) => {
    const { description, drivers } = await loadBoard(name);
    const own = examples.filter(({ board }) => board.description.name === description.name);
    const setUps = [...own.map(callsOf), ...recordingsOf(name)];
    return { name: name.split('/').at(-1), description, drivers, setUps };
  }),
);
