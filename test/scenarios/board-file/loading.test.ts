import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { InputError } from '../../../events/input-error.js';
import { deviceNames } from '../../../machines/driver-core/devices.js';
import { linkText } from '../../../machines/media-device/graph.js';
import { loadBoardFile } from '../../../scenarios/board-file/index.js';
import { boardFile, chain } from '../../support/board-file.js';
import { expectToPass, given } from '../../support/board.js';
import { scratch, v4l2sim } from '../../support/cli.js';

const withLink = (link) => `${chain()}  - '${link}'`;
const example = (name) => readFileSync(packagePath(`scenarios/examples/boards/${name}.yaml`), 'utf8');

test.each([
  ['- a', '1: a board file has a list of "entities:"'],
  [`${chain()}board-file: 2`, '8: this board file has format 2'],
  [`${chain()}link: []`, '8: unknown key "link"; did you mean "links"?'],
  [chain().replace('bridge', 'brige'), '3: entities.function: unknown value "brige"; did you mean "bridge"?'],
  [chain().replace('name: middle', 'name: sensor'), '3: two entities are named "sensor"'],
  [
    chain({ sensor: 'codes: [SRGB10_1X10]' }),
    '2: entities.codes: unknown bus code "SRGB10_1X10"; did you mean',
  ],
  [chain({ sensor: 'sizes: [1920]' }), '2: entities.sizes:'],
  [chain({ sensor: 'sizes: [640x480@0]' }), '"640x480@0" is no mode such as'],
  [chain({ sensor: 'sizes: [{min: 9x9, max: 8x8}]' }), '2: this range has its min above its max'],
  [chain({ sensor: 'i2c: 1-0100' }), 'no 7-bit I2C address'],
  [chain({ sensor: 'lens: middle' }), '2: "middle" is no lens'],
  [chain({ sensor: 'controls: [{name: exposur, max: 1}]' }), 'did you mean "exposure"'],
  [chain({ sensor: 'controls: [{name: gain, max: 4, default: 5}]' }), 'its default (5) is outside 0 to 4'],
  [chain({ sensor: 'controls: [{name: test_pattern}]' }), 'test_pattern needs "items"'],
  [chain({ sensor: 'driver: xilinx' }), '2: a Xilinx core needs the options'],
  [chain({ sensor: 'driver: vimc' }), '2: there is no driver vimc'],
  [chain({ middle: 'pads: [{direction: sink, from: [0]}, source]' }), '3: "from" is not for a sink pad'],
  [chain({ middle: 'pads: [sink, {direction: source, frm: [0]}]' }), 'did you mean "from"?'],
  [
    chain({ middle: 'routing: {routes: "1/0 -> 0/0 [1]"}' }),
    '3: route 1/0->0/0 of "middle": pad 1 is not a sink pad',
  ],
  [chain({ node: 'formats: [NV16]' }), '4: NV16 is always converted'],
  [withLink('"senso":0 -> "node":0 [0]'), '8: no entity is named "senso"; did you mean "sensor"?'],
  [withLink('"sensor":1 -> "node":0 [0]'), '8: "sensor" has no pad 1'],
  [withLink('"middle":0 -> "node":0 [0]'), '8: "middle":0 is not a source pad'],
  [withLink('"sensor":0 -> "node":0 [IMMUTABLE]'), '8: an IMMUTABLE link must be ENABLED too'],
  [withLink('"middle":1 -> "node":0 []'), 'is listed twice'],
  [`${chain({ sensor: 'async: true' })}probe: [middle]`, '8: "middle" does not probe by itself'],
  [example('deserializer').replace('"camera 5-0030"', '"camera"'), '"camera" could be "camera 4-0030" or'],
])('bad file %# says where and why', async (text, message) => {
  const error = await loadBoardFile(text, 'b.yaml').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^b\.yaml:\d+: /);
  expect(error.message).toContain(message);
});

test('a file with any two lines missing is refused, or gives a board that plugs in', async () => {
  const lines = example('deserializer').split('\n');
  const line = fc.nat(lines.length - 1);
  await fc.assert(
    fc.asyncProperty(line, line, async (...gone) => {
      const text = lines.filter((_, index) => !gone.includes(index)).join('\n');
      const loaded = await loadBoardFile(text, 'b.yaml').catch((thrown) => thrown);
      if (loaded instanceof Error) expect(loaded).toBeInstanceOf(InputError);
      else expect(given(loaded.description).view.graph().entities.length).toBeGreaterThan(0);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a byte-order mark and CRLF change nothing', async () => {
  const text = example('deserializer');
  const saved = await boardFile(`\ufeff${text.replaceAll('\n', '\r\n')}`).load();
  expect(saved.description).toEqual((await boardFile(text).load()).description);
});

test('any probe order ends in the same links', async () => {
  const text = example('deserializer');
  const { description } = await loadBoardFile(text, 'b.yaml');
  const devices = deviceNames(description);
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(devices, { minLength: devices.length }), async (order) => {
      const ordered = await loadBoardFile(`${text}probe: ${JSON.stringify(order)}`, 'b.yaml');
      const { links } = given(ordered.description).view.graph();
      expect(links.map(linkText).sort()).toEqual(description.links.map(linkText).sort());
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('a lens that is left out of the probe order is waited for', () =>
  boardFile(
    `${example('sensor-with-lens').replace(/ +driver: imx219.ts\n/, '')}probe: [xclk, camera, imx219]`,
  ).run(`
  - assert-waiting: [dw9714 1-000c]
  - probe: dw9714 1-000c
  - assert-waiting: []`));

test('devices that need each other give a warning, and a sound board none', async () => {
  const circular = await loadBoardFile(
    chain({ sensor: 'needs: [middle]', middle: 'needs: [sensor]' }),
    'b.yaml',
  );
  expect(circular.warnings).toEqual([expect.stringMatching(/does not complete by itself: .*"middle"/)]);
  expect((await loadBoardFile(example('deserializer'), 'b.yaml')).warnings).toEqual([]);
});

test('a log replays after its board file has gone', () => {
  const { file } = boardFile(chain({ sensor: 'codes: [UYVY8_1X16]', node: 'formats: [UYVY]' }));
  const scenario = file('s.yaml', 'board: board.yaml\nsteps: [stream-on: node, wait: 1s]');
  expect(v4l2sim(['run', scenario, '--log', file('log')]).status).toBe(0);
  file('board.yaml', '');
  expect(v4l2sim(['replay', file('log')]).status).toBe(0);
});

test("the guide's board streams at its mode's rate", async () => {
  const guide = readFileSync(packagePath('docs/board-files.md'), 'utf8');
  const [board, scenario] = [...guide.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  const file = scratch();
  file('camera.yaml', board);
  expect((await expectToPass(scenario, file('s.yaml'))).timeNs / 1e9).toBeCloseTo(1);
});
