import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withLog } from '../../events/log/writer.js';
import { LogReader, parseScenario, replayLog, runScenario } from '../../index.js';
import { given } from '../support/board.js';
import { scratch, v4l2sim } from '../support/cli.js';

async function recorded(wait = '100ms', seed = 1) {
  const file = scratch();
  const scenario = await parseScenario(
    `board: mux-serdes\nsteps:\n  - stream-on: dma 0\n  - wait: ${wait}\n  - stream-off: dma 0`,
  );
  const { events } = withLog(file('log'), [], (recorder) => runScenario(scenario, { recorder, seed }));
  const text = readFileSync(file('log'), 'utf8');
  return { file, text, events, lines: text.trimEnd().split('\n') };
}

test('a change to any one line fails the replay', async () => {
  const { file, lines } = await recorded();
  lines.forEach((line, index) => {
    const changed = line.replace(/\d(?=\D*$)/, (digit) => (Number(digit) % 9) + 1);
    expect(
      replayLog(file('changed', lines.with(index, changed).join('\n'))).divergence,
      changed,
    ).not.toBeNull();
  });
});

test('replay names the first event that differs, and how', async () => {
  const { file, text, lines } = await recorded();
  const line = lines.findIndex((candidate) => candidate.includes('"streams":[0]'));
  const { status, stdout } = v4l2sim([
    'replay',
    file('changed', text.replace('"streams":[0]', '"streams":[1]')),
  ]);
  expect(status).toBe(1);
  expect(stdout).toContain(
    `:${line + 1}: event ${line} (subdev.enable_streams to subdev:receiver) differs: in the replay, data.streams[0] is 0, not 1`,
  );
});

test('--at gives the states in the middle of a start', async () => {
  const { file, lines } = await recorded();
  const { seq } = JSON.parse(lines.find((line) => line.includes('"target":"subdev:bridge"')));
  const { stdout } = v4l2sim(['replay', file('log'), '--at', String(seq)]);
  expect(stdout).toMatch(
    /subdev:sensor a +idle\n.*\n +subdev:bridge +starting\n +subdev:receiver +starting\n +video:dma 0 +starting\n +pipeline:dma 0 +running/,
  );
  expect(v4l2sim(['replay', file('log'), '--at', '9999'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('there is no event 9999'),
  });
});

test('seeking by a snapshot, in a file or a pipe, gives what the run had there', async () => {
  const { file, text, lines, events } = await recorded('12min');
  const snapshotSeq = JSON.parse(lines.find((line) => line.startsWith('{"snapshot":'))).snapshot.seq;
  const { board } = given('mux-serdes');
  for (const { cause, target, type, data } of new LogReader(file('log')).events())
    if (cause === null) board.input(target, { type, data });
  let replayed = 0;
  const { actors } = replayLog(file('log'), { at: events, observer: { next: () => replayed++ } });
  expect(actors.map(({ context }) => context)).toEqual(
    Object.values(board.snapshot().actors).map(({ context }) => context),
  );
  expect(replayed).toBeLessThanOrEqual(events - snapshotSeq);
  expect(
    JSON.parse(v4l2sim(['replay', '-', '--at', String(events), '--json'], { input: text }).stdout).actors,
  ).toEqual(actors);
  expect(replayLog(file('log'), { at: snapshotSeq + 1 })).toMatchObject({
    events: snapshotSeq + 1,
    divergence: null,
  });

  const last = lines.length - 2;
  const changed = file('changed', lines.with(last, lines[last].replace('"user"', '"log"')).join('\n'));
  expect(replayLog(changed, { at: events }).divergence).toMatchObject({ line: last + 1, seq: events });
});

test("the seed decides the run's id", async () => {
  const ids = await Promise.all(
    [1, 2, 1].map(async (seed) => JSON.parse((await recorded('1ms', seed)).lines[0]).run),
  );
  expect([ids[0] === ids[1], ids[0] === ids[2]]).toEqual([false, true]);
});
