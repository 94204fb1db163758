import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../../events/input-error.js';
import { boardFile, chain } from '../../support/board-file.js';
import { v4l2sim } from '../../support/cli.js';

const SENSOR = `codes: [UYVY8_1X16], driver: driver.ts, options: {rate: 10},
    controls: [{name: exposure, max: 9999, default: 900}, {name: vertical_blanking, max: 500, default: 20}, {name: pixel_rate, default: 1}]`;
const node = 'formats: [UYVY]';
const sensorWith = (body) =>
  boardFile(chain({ sensor: SENSOR, node }), `export default defineDriver({ ${body} });`);
const middleWith = (body) =>
  boardFile(
    chain({ sensor: 'codes: [UYVY8_1X16]', middle: 'driver: driver.ts', node }),
    `export default defineDriver({ ${body} });`,
  );

test('controls follow formats and other controls, from the start', () =>
  sensorWith(`controls: (s) => ({
    exposure: { max: s.format(0).height + s.control('vertical_blanking') },
    pixel_rate: { value: s.format(0).width * 1000 },
  })`).run(`
  - {control: {entity: sensor, name: exposure}, out: {value: 500}}
  - {control: {entity: sensor, name: pixel_rate}, out: {value: 640000}}
  - control: {entity: sensor, name: vertical_blanking, value: 5}
  - {control: {entity: sensor, name: exposure}, out: {value: 485}}
  - format: '"sensor":0 [fmt:UYVY8_1X16/320x100]'
  - {control: {entity: sensor, name: exposure}, out: {value: 105}}
  - {control: {entity: sensor, name: pixel_rate}, out: {value: 320000}}`));

test('a driver reads the value that its own limits left', async () => {
  const { timeNs } = await sensorWith(
    `controls: () => ({ exposure: { max: 50 } }), frameRate: (s) => s.control('exposure')`,
  ).run(`
  - stream-on: node
  - capture: {node: node, frames: 50}`);
  expect(timeNs).toBe(1e9);
});

test('a TRY format leaves the controls alone', async () => {
  const { client } = await sensorWith(
    `controls: (s) => ({ exposure: { max: s.format(0).height } })`,
  ).plugIn();
  client.ioctl('sensor', 'VIDIOC_SUBDEV_S_FMT', { which: 0, format: { width: 64, height: 64 } });
  expect(client.ioctl('sensor', 'VIDIOC_QUERYCTRL', { id: 0x980911 }).maximum).toBe(480);
});

test('a driver bins what passes through', () =>
  middleWith(
    `format: (_, { pad, width, height }) => (pad === 1 ? { width: width >> 1, height: height >> 1 } : undefined)`,
  ).run(`
  - stream-on: node
    expect: EPIPE
  - video: {node: node, width: 320, height: 240}
  - stream-on: node`));

test('the frame rate can come from the options', async () => {
  const { timeNs } = await sensorWith('frameRate: ({ options }) => options.rate as number').run(`
  - stream-on: node
  - capture: {node: node, frames: 5}`);
  expect(timeNs).toBe(5e8);
});

test('validateLink replaces the usual comparison', () =>
  middleWith(
    `validateLink: (_, { width }) => (width > 700 ? { errno: 'ERANGE', reason: 'too wide' } : undefined)`,
  ).run(`
  - format: '"sensor":0 [fmt:UYVY8_1X16/800x480], "middle":0 [fmt:UYVY8_1X16/640x480]'
  - {stream-on: node, expect: ERANGE}
  - format: '"sensor":0 [fmt:UYVY8_1X16/700x480], "middle":0 [fmt:UYVY8_1X16/640x480]'
  - stream-on: node`));

test('a refused start is rolled back', () =>
  sensorWith(`start: (s) => (s.control('exposure') ? { errno: 'EIO', reason: 'no lock' } : undefined)`).run(`
  - {stream-on: node, expect: EIO}
  - assert-state: {middle: idle, 'pipeline:node': idle}
  - control: {entity: sensor, name: exposure, value: 0}
  - stream-on: node`));

test.each([
  ['format: (', /driver\.ts:2: /],
  ['fromat() {}', /driver\.ts: .*unknown key "fromat"; did you mean "format"/],
  ['\n\nstart() { throw new Error("oops"); }', /driver\.ts:4: start\(\) of "sensor": oops/],
  ['\nframeRate: (s) => s.control("exposre")', /driver\.ts:3: .*did you mean "exposure"/],
  ['format: () => ({ width: 1.5 })', /format\(\) of "sensor": its answer\.width/],
  ['format: () => ({ code: "RGB" })', /unknown bus code "RGB"/],
  ['controls: (s) => ({ exposure: s.control("exposure") < 5 ? { min: 6 } : { max: 4 } })', /never settle/],
  ['async start() {}', /cannot be async/],
  ['frameRate: () => 1 / 0', /frameRate\(\)/],
  ['controls: () => ({ exposure: { value: 3 } })', /exposure is not read-only/],
  ['controls: () => ({ exposure: { min: 5, max: 4 } })', /min \(5\) is above its max \(4\)/],
])('the faulty driver { %s } is an input error', async (body, message) => {
  const error = await sensorWith(body)
    .run('\n  - stream-on: node')
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a driver that is not there is blamed on its line', async () => {
  await expect(boardFile(chain({ sensor: SENSOR })).load()).rejects.toThrow(/board\.yaml:2: .*driver\.ts/);
});

test('replay runs a driver only when told to', () => {
  const { file } = sensorWith('');
  file('rate.ts', 'export const rate: number = 50;');
  const driver = file(
    'driver.ts',
    `import { writeFileSync } from 'node:fs';
    import { defineDriver } from 'v4l2sim';
    import { rate } from './rate.js';
    writeFileSync(${JSON.stringify(file('ran'))}, '');
    export default defineDriver({ frameRate: () => rate });`,
  );
  const scenario = file('s.yaml', 'board: board.yaml\nsteps: [stream-on: node, wait: 100ms]');
  expect(v4l2sim(['run', scenario, '--log', file('log')]).status).toBe(0);
  rmSync(file('ran'));

  const refused = v4l2sim(['replay', 'log'], { cwd: file() });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('--driver PATH/driver.ts') });
  expect(existsSync(file('ran'))).toBe(false);

  expect(v4l2sim(['replay', file('log'), '--driver', driver]).status).toBe(0);
  file('rate.ts', 'export const rate = 25;');
  expect(v4l2sim(['replay', file('log'), '--driver', driver]).status).toBe(1);
});
