import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TARGET } from '../../uapi/subdev.js';
import { boardFile, chain } from '../support/board-file.js';

async function selections(keys, entity) {
  const { client } = await boardFile(chain(keys)).plugIn();
  const text = ({ errno, r }) => errno ?? `(${r.left},${r.top})/${r.width}x${r.height}`;
  return {
    client,
    get: (pad, name) =>
      text(client.ioctl(entity, 'VIDIOC_SUBDEV_G_SELECTION', { which: 1, pad, target: TARGET[name] })),
    set: (pad, name, r, which = 1) =>
      text(client.ioctl(entity, 'VIDIOC_SUBDEV_S_SELECTION', { which, pad, target: TARGET[name], r })),
  };
}

const SCALER = {
  middle: 'pads: [{direction: sink, compose: {down: 4, up: 2}}, {direction: source, crop: true}]',
};

test('a sensor reports its pixel array, and its crop cannot be set', async () => {
  const sensor = "sizes: [640x480], pixel-array: {native: 1000x800, active: '(4,4)/990x790'}";
  const { get, set } = await selections({ sensor }, 'sensor');
  expect(
    ['NATIVE_SIZE', 'CROP_BOUNDS', 'CROP_DEFAULT', 'CROP', 'COMPOSE'].map((name) => get(0, name)),
  ).toEqual(['(0,0)/1000x800', '(4,4)/990x790', '(4,4)/990x790', '(178,158)/640x480', 'EINVAL']);
  expect(set(0, 'CROP', { width: 8, height: 8 })).toBe('ENOTTY');
});

test('a scaler keeps to its factors, and TRY leaves the active state alone', async () => {
  const { get, set } = await selections(SCALER, 'middle');
  expect(set(0, 'COMPOSE', { width: 320, height: 240 }, 0)).toBe('(0,0)/320x240');
  expect([get(0, 'COMPOSE'), get(0, 'COMPOSE_BOUNDS')]).toEqual(['(0,0)/640x480', '(0,0)/1280x960']);
  expect(set(0, 'COMPOSE', { left: 5, width: 1, height: 9000 })).toBe('(0,0)/160x960');
  expect([get(1, 'CROP_BOUNDS'), get(0, 'CROP'), set(0, 'COMPOSE_BOUNDS', {})]).toEqual([
    '(0,0)/160x960',
    'EINVAL',
    'EINVAL',
  ]);
});

test("a source crop outlasts the source's format, but not the sink's", async () => {
  const { client, get, set } = await selections(SCALER, 'middle');
  const setFormat = (pad) =>
    client.ioctl('middle', 'VIDIOC_SUBDEV_S_FMT', { which: 1, pad, format: { width: 64, height: 48 } }).format
      .width;
  expect(set(1, 'CROP', { left: 600, top: 10, width: 100, height: 100 })).toBe('(540,10)/100x100');
  expect([setFormat(1), get(1, 'CROP')]).toEqual([100, '(540,10)/100x100']);
  expect([setFormat(0), get(1, 'CROP')]).toEqual([64, '(0,0)/64x48']);
});

test.each([
  [{ sensor: 'pads: [{direction: source, crop: true}]' }, 'a sensor has "pixel-array"'],
  [{ middle: 'pads: [sink, {direction: source, compose: {}}]' }, '"compose" is not for a source pad'],
  [{ middle: 'pixel-array: {native: 8x8}' }, 'is only for a sensor'],
  [{ sensor: "pixel-array: {native: 8x8, active: '(1,0)/8x8'}" }, 'leaves the native size'],
  [
    { sensor: "sizes: [4x4], pixel-array: {native: 8x8, crops: {2x2: '(0,0)/4x4'}}" },
    "none of the sensor's sizes",
  ],
  [
    { sensor: "sizes: [4x4], pixel-array: {native: 8x8, crops: {4x4: '(6,0)/4x4'}}" },
    'leaves the active area',
  ],
])('%j is refused', (keys, message) => expect(boardFile(chain(keys)).load()).rejects.toThrow(message));

test('a node that scales takes any size, but not any code', () =>
  boardFile(chain({ sensor: 'codes: [UYVY8_1X16]', node: 'scales: true, formats: [GREY, UYVY]' })).run(`
  - video: {node: node, width: 100, height: 100}
  - stream-on: node
    expect: EPIPE
  - video: {node: node, pixelformat: UYVY}
  - stream-on: node`));

test.each(['', "routing: {routes: '0/0 -> 1/0 [1]'}"])(
  'each rectangle stays inside the one before it, with {%s}',
  async (more) => {
    const pads =
      'pads: [{direction: sink, crop: true, compose: {down: 4, up: 2}}, {direction: source, crop: true}]';
    const { client, view } = await boardFile(chain({ middle: `${pads}, ${more}` })).plugIn();
    const side = fc.oneof(fc.nat(700), fc.constant(2 ** 32 - 1));
    const corner = fc.integer({ min: -9, max: 700 });
    const r = fc.record({ left: corner, top: corner, width: side, height: side });
    const fits = ({ left, top, width, height }, frame) =>
      Math.min(left, top, width - 1, height - 1) >= 0 &&
      left + width <= frame.width &&
      top + height <= frame.height;
    const holds = (pad, target, r) => {
      if (target)
        client.ioctl('middle', 'VIDIOC_SUBDEV_S_SELECTION', { which: 1, pad, target: TARGET[target], r });
      else
        client.ioctl('middle', 'VIDIOC_SUBDEV_S_FMT', {
          which: 1,
          pad,
          format: { width: r.width, height: r.height },
        });
      const { '0/0': sink, '1/0': source } = view.subdev('middle').active.configs;
      expect([fits(sink.crop, sink.format), fits(source.crop, sink.compose)]).toEqual([true, true]);
      expect(source.format).toMatchObject({ width: source.crop.width, height: source.crop.height });
    };
    fc.assert(fc.property(fc.nat(1), fc.constantFrom('', 'CROP', 'COMPOSE'), r, holds), {
      seed: 4,
      numRuns: 300,
    });
  },
);
