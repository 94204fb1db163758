/** What people get wrong in scenarios and board files, and what they are told. */
import { expect, test } from 'vitest';
import { runScenario } from '../../scenarios/runner.js';
import { parseScenario } from '../../scenarios/scenario.js';
import { boardFile } from '../support/board-file.js';

async function complaint(step, board = 'mux-serdes') {
  try {
    return runScenario(await parseScenario(`board: ${board}\nsteps:\n  - ${step}`)).failed?.failure;
  } catch (error) {
    return error.message;
  }
}

test.each([
  ['stream-on: {node: dma 0, buffer: 3}', 'stream-on: unknown key "buffer"; did you mean "buffers"?'],
  ['stream-on:', 'expected text or a mapping with keys such as node, buffers, not nothing'],
  ['stream-on: {node: dma 0, buffers: -1}', 'stream-on.buffers: it must be at least 0'],
  ['video: {width: 3}', 'video.node: this is missing; give text'],
  ['capture: dma 0', 'expected a mapping with keys such as node, frames, not "dma 0"'],
  ['wait: 2', 'such as 2s or 16ms), not 2'],
  ['{wait: 1s, expect: EPIP}', 'did you mean "EPIPE"?'],
  ['format: "sensor a":1/0 [fmt:Y8_1X8/64x64]', 'put single quotes round'],
  ['call: {name: VIDIOC_SUBDEV_GFMT, node: bridge}', 'did you mean "VIDIOC_SUBDEV_G_FMT"?'],
  ['call: {name: open, fh: 1, in: {node: brigde}}', 'no such device node; did you mean "bridge"?'],
  ['call: {name: open, fh: 1, in: {node: /dev/vidoe3}}', 'did you mean "/dev/video3"?'],
  ['call: {name: subdev.fail_next_start, in: {entity: brige}}', 'did you mean "bridge"?'],
  ['remove: reciever', 'did you mean "receiver"?'],
  ['probe: {device: bridge, fail: EIO, in: bound}', 'no notifier has a part'],
  ['display-on: {width: 4, height: 4}', 'that is for vsp2-d, vsp2-dl'],
  ['call: VIDIOC_SUBDEV_G_FMT', 'needs "node", or "fh"'],
  ['video: {node: dma 0, pixelformat: SRGB10}', 'did you mean "SRGGB10"?'],
  ['{stream-on: dma 0, out: {sequence: 0}}', 'gives no answer'],
  ['{control: {entity: sensor a, name: horizontal_flip}, out: {vlaue: 0}}', 'did you mean "value"?'],
])('%s', async (step, message) => expect(await complaint(step)).toContain(message));

test.each([
  ['call: {name: vidioc_subdev_g_fmt, node: bridge}'],
  ['{probe: {device: bridge, fail: -eio}, expect: -EIO}'],
  ['{control: {entity: sensor a, name: horizontal_flip, value: true}, out: {value: 1}}'],
  ['assert-state: {bridge: Idle}'],
  ['{video: {node: dma 0, pixelformat: V4L2_PIX_FMT_SRGGB8}, out: {pixelformat: 0x42474752}}'],
  ['underrun:', 'vsp2-d'],
])('%s is understood', async (step, board) => expect(await complaint(step, board)).toBeUndefined());

test('a list before its manager is a violation', async () =>
  expect(await complaint('commit:', 'vsp1-dl')).toContain('before dlm.create'));

test('a step is reported as it was written', async () => {
  const scenario = await parseScenario('board: vsp2-d\nsteps:\n  - flip: {address: 0x60000000} # too early');
  expect(runScenario(scenario).failed.text).toBe('flip: {address: 0x60000000}');
});

test('a board file takes its words in any letter case, and rates as people write them', async () => {
  const described = async (entity) =>
    (await boardFile(`entities: [{name: a, ${entity}}]`).load()).description;
  expect(
    await described(
      'function: DV_Decoder, pads: [{direction: Source}], start: s-stream, sizes: [8x8@30fps, 4x4@1/60]',
    ),
  ).toEqual(
    await described('function: dv-decoder, pads: [source], start: s_stream, sizes: [8x8@30, 4x4@60]'),
  );
});

test.each([
  ['function: sensor, pixel-array: {native: 9x9, active: (1,1)/8x8}', 'put quotes round a rectangle'],
  ['function: sensr', 'did you mean "sensor"?'],
  ['function: Sensor, codes: Y8_1X8', 'entities.codes: expected a list in [ ], not "Y8_1X8"'],
  ['function: sensor, i2c: 0x10', 'such as 1-0010), not 16'],
  ['function: isp, pads: [input]', 'expected one of sink, source, not "input"'],
  ['function: isp, pads: [{directoin: sink}]', 'did you mean "direction"?'],
  ['function: lens, controls: [{name: V4L2_CID_EXPOSURE}]', 'did you mean "exposure"?'],
])('the entity {%s}', (entity, message) =>
  expect(boardFile(`entities: [{name: a, ${entity}}]`).load()).rejects.toThrow(message),
);
