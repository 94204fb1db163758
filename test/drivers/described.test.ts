import { expect, test } from 'vitest';
import { busCodeName, busCodeOf } from '../../uapi/bus-codes.js';
import { fourcc, fourccName } from '../../uapi/fourcc.js';
import { boardFile, chain } from '../support/board-file.js';

async function chainOf(keys) {
  const { client, view } = await boardFile(chain(keys)).plugIn();
  const text = (answer) =>
    answer.errno ?? `${busCodeName(answer.format.code)}/${answer.format.width}x${answer.format.height}`;
  return {
    client,
    view,
    get: (entity, pad) => text(client.ioctl(entity, 'VIDIOC_SUBDEV_G_FMT', { which: 1, pad })),
    set(entity, pad, asked, which = 1) {
      const [code, width, height] = asked.split(/[/x]/);
      const format = { code: busCodeOf(code), width: Number(width), height: Number(height) };
      return text(client.ioctl(entity, 'VIDIOC_SUBDEV_S_FMT', { which, pad, format }));
    },
  };
}

const MODES = 'codes: [SRGGB8_1X8, Y8_1X8], sizes: [1920x1080@30, 640x480@29.97, 640x480@90]';

test('a sensor gives its nearest mode, and its first code for an unknown one', async () => {
  const { get, set } = await chainOf({ sensor: MODES });
  expect(set('sensor', 0, 'Y8_1X8/800x600', 0)).toBe('Y8_1X8/640x480');
  expect(get('sensor', 0)).toBe('SRGGB8_1X8/1920x1080');
  expect(set('sensor', 0, 'UYVY8_1X16/9000x9000')).toBe('SRGGB8_1X8/1920x1080');
});

test('a range clamps, and steps from its minimum', async () => {
  const { set } = await chainOf({
    sensor: 'codes: [Y8_1X8], sizes: [{min: 34x10, max: 1000x500, step: 8x2}]',
  });
  expect(['1x1', '49x15', '5000x5000'].map((size) => set('sensor', 0, `Y8_1X8/${size}`))).toEqual([
    'Y8_1X8/34x10',
    'Y8_1X8/42x14',
    'Y8_1X8/994x500',
  ]);
});

test('each mode has its own rates', async () => {
  const { client, set } = await chainOf({ sensor: MODES });
  const ask = (denominator) =>
    client.ioctl('sensor', 'VIDIOC_SUBDEV_S_FRAME_INTERVAL', {
      which: 1,
      interval: { numerator: 1, denominator },
    }).interval;
  const listed = (index, width = 640) =>
    client.ioctl('sensor', 'VIDIOC_SUBDEV_ENUM_FRAME_INTERVAL', {
      index,
      code: busCodeOf('Y8_1X8'),
      width,
      height: 480,
    });
  expect(ask(100)).toEqual({ numerator: 1, denominator: 30 });
  set('sensor', 0, 'Y8_1X8/640x480');
  expect(ask(100)).toEqual({ numerator: 1, denominator: 90 });
  expect(listed(0).interval).toEqual({ numerator: 1001, denominator: 30000 });
  expect([listed(2).errno, listed(0, 642).errno]).toEqual(['EINVAL', 'EINVAL']);
});

const CONVERTING = 'pads: [sink, {direction: source, codes: [RGB888_1X24, BGR888_1X24]}]';

test.each([
  ['', 'Y8_1X8/800x600', 'Y8_1X8/800x600'],
  ['propagate: [code]', 'Y8_1X8/800x600', 'Y8_1X8/320x240'],
  [`propagate: [size], ${CONVERTING}`, 'RGB888_1X24/800x600', 'BGR888_1X24/800x600'],
  [`propagate: [], ${CONVERTING}`, 'RGB888_1X24/640x480', 'BGR888_1X24/320x240'],
])('with {%s} the source becomes %s, and can be set to %s', async (middle, followed, settable) => {
  const { get, set } = await chainOf({ middle });
  set('middle', 0, 'Y8_1X8/800x600');
  expect(get('middle', 1)).toBe(followed);
  expect(set('middle', 1, 'BGR888_1X24/320x240')).toBe(settable);
});

test('a crop stays inside the frame, propagates, and is reset by a new format', async () => {
  const { client, get, set } = await chainOf({ middle: 'pads: [{direction: sink, crop: true}, source]' });
  const crop = (pad) =>
    client.ioctl('middle', 'VIDIOC_SUBDEV_S_SELECTION', {
      which: 1,
      pad,
      r: { left: 600, top: -4, width: 100, height: 900 },
    });
  expect(crop(0).r).toEqual({ left: 540, top: 0, width: 100, height: 480 });
  expect(get('middle', 1)).toBe('UYVY8_1X16/100x480');
  expect(crop(1).errno).toBe('EINVAL');
  set('middle', 0, 'Y8_1X8/640x480');
  expect(get('middle', 1)).toBe('Y8_1X8/640x480');
});

test('a node lists the formats that store what its pad sends, and aligns lines', async () => {
  const { client } = await chainOf({ middle: 'codes: [SRGGB10_1X10]', node: 'line-align: 64' });
  const listed = [0, 1, 2].map((index) => client.ioctl('node', 'VIDIOC_ENUM_FMT', { type: 1, index }));
  expect(listed.map(({ errno, pixelformat }) => errno ?? fourccName(pixelformat))).toEqual([
    'RG10',
    'pRAA',
    'EINVAL',
  ]);
  const pix = { width: 100, height: 10, pixelformat: fourcc('pRAA') };
  expect(client.ioctl('node', 'VIDIOC_S_FMT', { type: 1, pix }).pix).toMatchObject({
    bytesperline: 128,
    sizeimage: 1280,
  });
});

test('a multi-planar node converts the codes that it is told to', () =>
  boardFile(
    chain({
      sensor: 'codes: [UYVY8_1X16]',
      node: 'multi-planar: true, formats: [GREY, {pixelformat: NV12M, codes: [UYVY8_1X16]}]',
    }),
  ).run(`
  - stream-on: node
    expect: EPIPE
  - video: {node: node, pixelformat: NM12}
    out: {num_planes: 2, plane_fmt: [{sizeimage: 307200}, {sizeimage: 153600}]}
  - stream-on: node`));

test.each([
  ['', '\n    expect: EBUSY'],
  ['busy-while-streaming: false', ''],
])('a new format while streaming, with {%s}', (middle, expectation) =>
  boardFile(chain({ sensor: 'codes: [UYVY8_1X16]', middle, node: 'formats: [UYVY]' })).run(`
  - stream-on: node
  - format: '"middle":0 [fmt:Y8_1X8/64x64]'${expectation}`),
);

test.each(['enable_streams', 's_stream'])(
  'a splitter started by %s keeps its sensor on for the last node',
  (start) =>
    boardFile(`entities:
  - {name: sensor, function: sensor}
  - {name: split, function: bridge, pads: [sink, source, source], start: ${start}}
  - {name: a, function: capture, formats: [UYVY]}
  - {name: b, function: capture, formats: [UYVY]}
links: ['"sensor":0 -> "split":0 [3], "split":1 -> "a":0 [3], "split":2 -> "b":0 [3]']`).run(`
  - stream-on: a
    events: [{type: op, data: {op: '${start === 's_stream' ? 'split.s_stream(1)' : 'split.enable_streams(1,0x1)'}'}}]
  - stream-on: b
  - stream-off: a
  - assert-state: {sensor: streaming}
  - stream-off: b
  - assert-state: {sensor: idle, split: idle}`),
);

test('a mux follows and starts the input whose link is enabled', () =>
  boardFile(`entities:
  - {name: a, function: sensor}
  - {name: b, function: sensor, codes: [Y8_1X8]}
  - {name: mux, function: mux, pads: [sink, sink, source]}
  - {name: node, function: capture, formats: [UYVY, GREY]}
links: ['"a":0 -> "mux":0 []', '"b":0 -> "mux":1 []', '"mux":2 -> "node":0 [3]']`).run(`
  - stream-on: node
    expect: ENOLINK
  - link: '"b":0 -> "mux":1 [1]'
  - format: '"b":0 [fmt:Y8_1X8/640x480]'
  - video: {node: node, pixelformat: GREY}
  - stream-on: node
  - assert-state: {a: idle, b: streaming}`));

test('embedded data reaches a metadata node, and routing keeps its restrictions', () =>
  boardFile(`entities:
  - name: sensor
    function: sensor
    pads: [source, {direction: sink, codes: [UYVY8_1X16]}, {direction: sink, codes: [META_8], sizes: [640x2]}]
    routing: {routes: '1/0 -> 0/0 [ACTIVE], 2/0 -> 0/1 [1]'}
  - name: rx
    function: bridge
    pads: [sink, source, source]
    routing: {routes: '0/0 -> 1/0 [1], 0/1 -> 2/0 [1]', restrictions: [no-source-multiplexing]}
  - {name: image, function: capture, formats: [UYVY]}
  - {name: meta, function: metadata-capture}
links: ['"sensor":0 -> "rx":0 [3], "rx":1 -> "image":0 [3], "rx":2 -> "meta":0 [3]']`).run(`
  - route: '"rx" [0/0->1/0[1], 0/1->1/1[1]]'
    expect: EINVAL
  - stream-on: meta
    expect: EPIPE
  - format: '"sensor":0/1 [fmt:META_8/640x2]'
  - stream-on: meta
    events: [{target: sensor, data: {pad: 0, streams: [1]}}]
  - capture: {node: meta, frames: 2}`));

test('a decoder keeps the size of its standard', async () => {
  const { set } = await chainOf({ sensor: 'codes: [UYVY8_2X8, Y8_1X8], standards: [PAL, NTSC]' });
  expect(set('sensor', 0, 'Y8_1X8/100x100')).toBe('Y8_1X8/720x576');
});

test("a receiver's timings pace its frames", async () => {
  const { timeNs } = await boardFile(chain({ sensor: 'timings: [720p50]', node: 'formats: [UYVY]' })).run(`
  - format: '"sensor":0 [fmt:UYVY8_1X16/1280x720]'
  - video: {node: node, width: 1280, height: 720}
  - stream-on: node
  - capture: {node: node, frames: 50}`);
  expect(timeNs).toBe(1e9);
});

test('controls of its own, menus and read-only numbers', () =>
  boardFile(
    chain({
      sensor: `controls: [{name: HDR Mode, id: 0x981901, items: [Off, On]}, {name: pixel_rate, default: 5000000000},
        {name: gain, min: 16, max: 64, step: 16}, {name: Reset, id: 0x981902, type: button}]`,
    }),
  ).run(`
  - control: {entity: sensor, name: hdr_mode, value: 2}
    expect: ERANGE
  - control: {entity: sensor, name: gain, value: 41}
    out: {value: 48}
  - control: {entity: sensor, name: pixel_rate}
    out: {value: 5000000000}
  - control: {entity: sensor, name: reset}
    expect: EACCES`));
