import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { loadBoard } from '../../../scenarios/load-board.js';
import { transitionGoal, stateGoal } from '../../../tools/generate/goals.js';
import { topic } from '../../../tools/generate/move.js';
import { buildSuite, NO_BAR } from '../../../tools/generate/suite.js';
import { Tester } from '../../../tools/generate/tester.js';
import { scratch } from '../../support/cli.js';
import { linesOf, machineOf, ODD_DUMP, reasonFor, suiteFor } from './support.js';

const move = topic('a topic');

test('coverage is what XState took: eventless transitions and passing states too, and nothing else', async () => {
  const tester = new Tester(await loadBoard('mux-serdes'), 'stepped');
  const { goals } = tester.play(
    move('enable', (t) => t.call('subdev.enable_streams', { entity: 'sensor a', streams: 1 })),
  );
  expect([...goals].filter((goal) => /^(state|transition)/.test(goal)).sort()).toEqual([
    stateGoal('subdev', 'starting'),
    stateGoal('subdev', 'streaming'),
    transitionGoal('subdev', 'idle: subdev.enable_streams [driverStarts] -> starting'),
    transitionGoal('subdev', 'starting: always [jobOver] -> streaming'),
  ]);
});

test('a look ahead leaves no trace on the board or in the move', async () => {
  const tester = new Tester(await loadBoard('mux-serdes'), 'stepped');
  const before = tester.board.snapshot();
  const played = tester.play(
    move('look', (t) => t.trial(() => t.do({ kind: 'stream-on', node: 'dma 0' })), { spare: true }),
  );
  expect([played.acts, [...played.goals]]).toEqual([[], []]);
  expect(tester.board.snapshot()).toEqual(before);
});

test('a search that meets its limit of states says so', async () => {
  let count = 0;
  const focus = {
    title: 'endless',
    situation: () => String(count++),
    moves: [move('go on', () => undefined)],
  };
  const { complete, statesSearched } = buildSuite(await loadBoard('vsp1-dl'), () => [focus], NO_BAR);
  expect([complete, statesSearched]).toEqual([false, 400]);
});

test('every state and transition of the display-list manager and its pool is covered', async () => {
  const suite = await suiteFor('vsp1-dl', 'scenario');
  for (const id of ['dl-manager', 'body-pool']) {
    const { states, transitions } = machineOf(suite, id);
    expect([states.missed, transitions.missed]).toEqual([[], []]);
  }
  expect(suite.complete).toBe(true);
});

test('what a format cannot hold is missed for that reason', async () => {
  const manager = machineOf(await suiteFor('vsp1-dl', 'transcript'), 'dl-manager');
  expect(reasonFor(manager.transitions, 'continuous: list.put [misused]')).toMatch(/violation/);
  const serdes = await suiteFor('mux-serdes', 'transcript');
  expect(reasonFor(machineOf(serdes, 'video-queue').transitions, 'streaming: frame')).toMatch(/no clock/);
  expect(reasonFor(machineOf(serdes, 'subdev').states, 'absent')).toMatch(
    /device\.remove, which a recorder cannot/,
  );
});

test('what the board cannot do is missed with what it would take', async () => {
  const serdes = await suiteFor('mux-serdes', 'transcript');
  const queue = machineOf(serdes, 'video-queue');
  expect(reasonFor(queue.states, 'waitingForBuffers')).toMatch(/streamIsOn/);
  expect(reasonFor(queue.transitions, 'waitingForBuffers: close')).toBe('waitingForBuffers is never entered');
  const { errnos } = serdes.coverage.calls.find(({ call }) => call === 'VIDIOC_SUBDEV_S_FMT');
  expect(errnos.covered).toEqual(expect.arrayContaining(['EBUSY', 'EINVAL']));
  expect(reasonFor(errnos, 'EPERM')).toMatch(/read-only/);
  expect(machineOf(serdes, 'subdev').states.covered).toContain('rollingBack');
});

test('the finished tests reach all that the search did', async () => {
  const { machines, calls } = (await suiteFor('mux-mixed', 'scenario')).coverage;
  const tallies = [
    ...machines.flatMap(({ states, transitions }) => [states, transitions]),
    ...calls.map(({ errnos }) => errnos),
  ];
  expect(tallies.flatMap(({ missed }) => missed).filter(({ reason }) => /format/.test(reason))).toEqual([]);
  const { errnos } = calls.find(({ call }) => call === 'subdev.enable_streams');
  expect(errnos.covered).toEqual(expect.arrayContaining(['EIO', 'ENOLINK']));
});

const refusals = (lines) => new Set(lines.flatMap(({ call, errno }) => (errno ? `${call} ${errno}` : [])));

test.each(['mux-serdes', 'vimc'])(
  'the transcripts for %s have every errno that the kernel was seen to give',
  async (board) => {
    const folder = packagePath(`test/fixtures/recordings/${board}`);
    const recorded = refusals(
      readdirSync(folder).flatMap((name) =>
        linesOf({ text: gunzipSync(readFileSync(`${folder}/${name}`)).toString() }),
      ),
    );
    const { files, coverage } = await suiteFor(board, 'transcript');
    const generated = refusals(files.flatMap(linesOf));
    expect(recorded.size).toBeGreaterThan(10);
    expect([...recorded].filter((refusal) => !generated.has(refusal))).toEqual([]);
    const reported = coverage.calls.flatMap(({ call, errnos }) =>
      errnos.covered.map((errno) => `${call} ${errno}`),
    );
    expect(new Set(reported)).toEqual(generated);
  },
);

test('a video node with no link still has its queue tested', async () => {
  const lone = ODD_DUMP.replace(/- entity 1:[^]*(?=- entity 6)/, '')
    .replace('1 link', '0 link')
    .replace(/\t\t<- "csi".*\n/, '');
  const { states } = machineOf(await suiteFor(scratch()('lone.txt', lone), 'transcript'), 'video-queue');
  expect(states.covered).toContain('ready');
});
