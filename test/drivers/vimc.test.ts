import { expect, test } from 'vitest';
import { streamOn } from '../../scenarios/steps/video.js';
import { BUS } from '../../uapi/bus-codes.js';
import { fourcc } from '../../uapi/fourcc.js';
import { expectToPass, given } from '../support/board.js';

const BAYER = `
  - format: '"Sensor A":0 [fmt:SRGGB8_1X8/640x480]'
  - video: {node: Raw Capture 0, pixelformat: RGGB}`;

const steps = (text) => expectToPass(`board: vimc\nsteps:${text}`);

test('two nodes of one pipeline cannot stream together', () =>
  steps(`${BAYER}
  - stream-on: Raw Capture 0
  - stream-on: RGB/YUV Capture
    expect: EINVAL
  - stream-off: Raw Capture 0
  - stream-on: RGB/YUV Capture`));

test('only started sub-devices are busy', () =>
  steps(`${BAYER}
  - stream-on: Raw Capture 0
  - format: '"Debayer A":0 [fmt:SRGGB8_1X8/320x240]'
  - format: '"Sensor A":0 [fmt:SRGGB8_1X8/320x240]'
    expect: EBUSY`));

test('a scaler without a source is started, then stopped again', () =>
  steps(`
  - link: '"Debayer A":1 -> "Scaler":0 [0]'
  - stream-on: RGB/YUV Capture
    expect: EPIPE
    events:
      - {target: Scaler, data: {enable: true}}
      - {target: Scaler, data: {enable: false}}
  - assert-state: {Scaler: idle, 'pipeline:RGB/YUV Capture': idle}`));

test('frames come at 60 Hz', async () => {
  const { timeNs } = await steps(`${BAYER}
  - stream-on: Raw Capture 0
  - capture: {node: Raw Capture 0, frames: 120}`);
  expect(timeNs / 1e9).toBeCloseTo(2);
});

function startWith(sensor, node) {
  const { client } = given('vimc');
  const size = { width: 640, height: 480 };
  client.ioctl('Sensor B', 'VIDIOC_SUBDEV_S_FMT', {
    which: 1,
    format: { ...size, code: BUS.SRGGB8_1X8, ...sensor },
  });
  client.ioctl('Raw Capture 1', 'VIDIOC_S_FMT', {
    type: 1,
    pix: { ...size, pixelformat: fourcc('RGGB'), priv: 0xfeedcafe, ...node },
  });
  return streamOn(client, 'Raw Capture 1')?.reason;
}

test('a node compares colorimetry, unless an end leaves it at default', () => {
  expect(startWith({ colorspace: 3 }, { colorspace: 8 })).toContain(
    'colorspace is rec709 at the source and srgb at the sink',
  );
  expect(startWith({ colorspace: 8, quantization: 1 }, { colorspace: 8, quantization: 2 })).toContain(
    'quantization is full-range at the source and lim-range at the sink',
  );
  expect(startWith({ colorspace: 8, quantization: 1 }, { colorspace: 8 })).toBeUndefined();
  expect(startWith({}, { colorspace: 3, quantization: 2 })).toBeUndefined();
});

test('a node set to field none takes any field order', () => {
  expect(startWith({ field: 2 }, { field: 1 })).toBeUndefined();
  expect(startWith({ field: 2 }, { field: 4 })).toContain('field is top at the source and interlaced');
});

test('the test pattern menu ends with Noise', () => {
  const { client } = given('vimc');
  const item = (index) => client.ioctl('Sensor A', 'VIDIOC_QUERYMENU', { id: 0xf0f000, index });
  expect([0, 10, 21].map((index) => item(index).name)).toEqual(['75% Colorbar', '16x16 Checkers', 'Noise']);
  expect(item(22).errno).toBe('EINVAL');
});
