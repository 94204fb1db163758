/** The sub-device framework, as far as a board file and its driver reach it. */
import { expect, test } from 'vitest';
import { boardFile, chain } from '../../support/board-file.js';

const ROUTED = `entities:
  - {name: sensor, function: sensor, bus: csi2, data-types: {0: 0x31}}
  - name: rx
    function: bridge
    bus: csi2
    routing: {routes: '0/0 -> 1/3 [1]'}
    s-stream-helper: true
    driver: driver.ts
links: ['"sensor":0 -> "rx":0 [3]']`;

test('the bridge calls operations by group, and user space makes private ioctls', () =>
  boardFile(
    chain({
      sensor: 'group: 1, driver: driver.ts, options: {broken: true}',
      middle: 'group: 2, driver: driver.ts',
    }),
    `export default defineDriver({ operations: {
      'core.s_power': ({ options }, arg) => options.broken ? { errno: 'EIO', reason: 'no power' } : { out: arg },
      'core.ioctl': (_, { request }) => request === 7 ? undefined : { errno: 'ENOIOCTLCMD', reason: 'unknown' },
    } });`,
  ).run(`
  - subdev-call: {entity: middle, op: core.s_power, arg: {on: 1}}
    out: {on: 1}
  - call-until-error: {op: core.s_power, group: 2}
  - call-until-error: {op: core.s_power, mask: 3}
    expect: EIO
  - call-all: {op: core.s_power}
  - call: {name: ioctl, node: middle, in: {request: 7}}
  - call: {name: ioctl, node: middle, in: {request: 8}}
    expect: ENOTTY`));

test('a driver reads its routes, and s_stream starts what they carry', () =>
  boardFile(
    ROUTED,
    `export default defineDriver({ operations: {
      'pad.look': (rx) => ({ out: { width: rx.oppositeFormat(1, 3).width, streams: rx.translateStreams(0, 1, [0, 1]) } }),
    } });`,
  ).run(`
  - subdev-call: {entity: rx, op: pad.look}
    out: {width: 640, streams: [3]}
  - frame-desc: {entity: rx, pad: 1}
    out: {entries: [{stream: 3, dt: 0x31}]}
  - subdev-call: {entity: rx, op: video.s_stream, arg: {enable: 1}}
    events: [{data: {op: 'rx.enable_streams(1,0x8)'}}, {target: sensor, state: streaming}]`));

test.each([
  ['s_power', 'is no operation'],
  ['pad.set_fmt', 'is built in'],
])('a driver cannot have the operation %s', (name, message) =>
  expect(
    boardFile(ROUTED, `export default defineDriver({ operations: { '${name}'() {} } });`).load(),
  ).rejects.toThrow(message),
);

test('a driver refuses a value, and a shared lock keeps its controls waiting', () =>
  boardFile(
    chain({ sensor: 'shared-lock: true, driver: driver.ts, controls: [{name: Analogue Gain, max: 9}]' }),
    `export default defineDriver({
      tryControl: (_, { name, value }) => name === 'analogue_gain' && value === 5 ? { errno: 'EINVAL', reason: 'a gap' } : undefined,
    });`,
  ).run(`
  - control: {entity: sensor, name: analogue_gain, value: 5}
    expect: EINVAL
  - control: {entity: sensor, name: analogue_gain, value: 6}
  - lock: {entity: sensor}
  - control: {entity: sensor, name: analogue_gain}
    expect: EDEADLK
    violation: lock-deadlock`));

test('a source pad converts only the colour fields that it offers, and keeps the choice', () =>
  boardFile(chain({ middle: 'pads: [sink, {direction: source, csc: [quantization]}]' })).run(`
  - call: {name: VIDIOC_SUBDEV_ENUM_MBUS_CODE, node: middle, in: {which: 1, pad: 1}}
    out: {flags: 8}
  - call: {name: VIDIOC_SUBDEV_S_FMT, node: middle, in: {which: 1, pad: 1, format: {quantization: 2}}}
    out: {format: {quantization: 0}}
  - call: {name: VIDIOC_SUBDEV_S_FMT, node: middle, in: {which: 1, pad: 1, format: {colorspace: 3, quantization: 2, flags: 1}}}
    out: {format: {colorspace: 8, quantization: 2}}
  - format: '"middle":0 [fmt:UYVY8_1X16/64x64]'
  - call: {name: VIDIOC_SUBDEV_G_FMT, node: middle, in: {which: 1, pad: 1}}
    out: {format: {width: 64, quantization: 2}}`));

test('a notifier can know a chip by its address', async () => {
  const { view } = await boardFile(`${chain({ sensor: 'i2c: 1-0010, match: i2c' })}`).plugIn();
  expect(view.context('notifier:v4l2sim').done).toEqual([
    { entity: 'sensor 1-0010', match: { i2c: { adapter: 1, address: 16 } } },
  ]);
});

test("a mux's second input gives the frame rate, the descriptor and the loss of signal", async () => {
  const { timeNs } = await boardFile(`entities:
  - {name: a, function: sensor, bus: csi2}
  - {name: b, function: dv-decoder, timings: [720p50], bus: csi2, virtual-channel: 2}
  - {name: mux, function: mux, pads: [sink, sink, source], bus: csi2}
  - {name: node, function: capture, formats: [UYVY]}
links: ['"a":0 -> "mux":0 []', '"b":0 -> "mux":1 [1]', '"mux":2 -> "node":0 [3]']`).run(`
  - format: '"b":0 [fmt:UYVY8_1X16/1280x720]'
  - frame-desc: {entity: mux, pad: 2}
    out: {entries: [{vc: 2}]}
  - video: {node: node, width: 1280, height: 720}
  - stream-on: node
  - capture: {node: node, frames: 50}
  - signal: {entity: b, is: none}
  - capture: {node: node, frames: 1}
    expect: ETIMEDOUT`);
  expect(timeNs).toBe(6e9);
});

test('a media device that appears at probe shows all but the missing sensor', () =>
  boardFile(
    `${chain({ sensor: 'i2c: 1-0010', node: 'formats: [UYVY]' })}media: {appears: probe}\nprobe: [v4l2sim]`,
  ).run(`
  - probe: {device: sensor 1-0010, fail: EREMOTEIO}
    expect: EREMOTEIO
  - call: {name: MEDIA_IOC_G_TOPOLOGY, node: media}
    out: {num_entities: 2, num_interfaces: 2}
  - stream-on: node
    expect: ENOLINK
  - probe: sensor 1-0010
  - stream-on: node`));
