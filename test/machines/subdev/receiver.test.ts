import { describe, expect, it } from 'vitest';
import { link, ON } from '../../../drivers/describe.js';
import { EVENT } from '../../../uapi/controls.js';
import { FUNCTION } from '../../../uapi/media.js';
import { DV_MODE_NAMES, dvTimingsNamed, STD } from '../../../uapi/timings.js';
import { boardOf, dma, driverWith, expectOn, givenRig, part } from '../../support/camera-rig.js';

const boardWith = (more = {}) =>
  boardOf([part('rx', FUNCTION.DV_DECODER, 'o', more), dma('dma')], [link('rx', 0, 'dma', 0, ON)]);
const events = [{ type: EVENT.SOURCE_CHANGE }, { type: EVENT.FRAME_SYNC, depth: 2 }];
const modes = ['720p60', '1080p30', '1080p60'].map(dvTimingsNamed);
const HDMI = driverWith({ rx: { hasEvents: true, events, dvTimings: { modes, initial: modes[0] } } });
const ANALOGUE = driverWith({
  rx: { hasEvents: true, events, standards: { supported: STD.PAL | STD.NTSC, initial: STD.PAL } },
});

describe('a digital receiver', () => {
  it('reports a lost signal, gives no frames, and follows a new mode only when told to', () =>
    expectOn(
      boardWith(),
      HDMI,
      `
      steps:
        - subscribe: {entity: rx, event: source-change}
        - video: {node: dma, width: 1280, height: 720}
        - stream-on: dma
        - signal: {entity: rx, is: none}
          events: [{type: bridge.notify}]
        - dequeue-event: rx
          out: {type: 5, src_change: {changes: 1}}
        - timings: {entity: rx}
          expect: ENOLINK
        - signal: {entity: rx, is: unstable}
        - timings: {entity: rx}
          expect: ENOLCK
        - signal: {entity: rx, is: 1080p60}
        - dequeue-event: rx
          out: {sequence: 2, pending: 0}
        - wait: 1s
        - call: {name: VIDIOC_DQBUF, node: dma, in: {type: 1, memory: 1}}
          expect: EAGAIN
        - stream-off: dma
        - assert-format: '"rx":0 [fmt:SRGGB10_1X10/1280x720]'
        - timings: {entity: rx, set: query}
        - assert-format: '"rx":0 [fmt:SRGGB10_1X10/1920x1080]'
        - video: {node: dma, width: 1920, height: 1080}
        - stream-on: dma
        - capture: {node: dma, frames: 3}`,
    ));

  it('sends a frame-sync event for each frame, and counts from 0 at each start', () =>
    expectOn(
      boardWith(),
      HDMI,
      `
      steps:
        - subscribe: {entity: rx, event: frame-sync}
        - video: {node: dma, width: 1280, height: 720}
        - repeat: 2
          steps:
            - stream-on: dma
            - wait: 90ms
            - stream-off: dma
            - dequeue-event: rx
              out: {frame_sync: {frame_sequence: 3}, pending: 1}
            - dequeue-event: rx
              out: {frame_sync: {frame_sequence: 4}}`,
    ));

  it('lists its modes and their span, and refuses the rest with ERANGE', () => {
    const { ioctl, call } = givenRig(boardWith(), HDMI);
    const listed = (ask) => ioctl('rx', 'VIDIOC_SUBDEV_ENUM_DV_TIMINGS', ask);
    expect(listed({ index: 2 }).out.timings.bt).toMatchObject({
      pixelclock: 148500000,
      hfrontporch: 88,
      cea861_vic: 16,
    });
    expect([listed({ index: 3 }).errno, listed({ pad: 1 }).errno]).toEqual(['EINVAL', 'EINVAL']);
    expect(ioctl('rx', 'VIDIOC_SUBDEV_DV_TIMINGS_CAP').out.bt).toMatchObject({
      min_width: 1280,
      max_height: 1080,
      capabilities: 10,
    });
    const set = (name) => ioctl('rx', 'VIDIOC_SUBDEV_S_DV_TIMINGS', dvTimingsNamed(name)).errno;
    expect(['2160p30', '1080i60', '1080p50'].map(set)).toEqual(['ERANGE', 'ERANGE', undefined]);
    expect(ioctl('rx', 'VIDIOC_SUBDEV_G_DV_TIMINGS').out.bt.cea861_vic).toBe(31);
    call('subdev.signal', { entity: 'rx', is: '2160p30' });
    expect(ioctl('rx', 'VIDIOC_SUBDEV_QUERY_DV_TIMINGS')).toMatchObject({
      errno: 'ERANGE',
      out: { bt: { width: 3840 } },
    });
  });

  it('keeps an EDID, even through a read-only node', () => {
    const { ioctl } = givenRig(boardWith({ node: 'read-only' }), HDMI);
    const get = (ask) => ioctl('rx', 'VIDIOC_G_EDID', ask);
    expect(get({ blocks: 1 }).errno).toBe('ENODATA');
    expect(ioctl('rx', 'VIDIOC_S_EDID', { blocks: 9 })).toMatchObject({ errno: 'E2BIG', out: { blocks: 8 } });
    ioctl('rx', 'VIDIOC_S_EDID', {
      blocks: 2,
      edid: [
        [0, 255],
        [2, 3],
      ],
    });
    expect(get({}).out.blocks).toBe(2);
    expect(get({ start_block: 1, blocks: 5 }).out).toMatchObject({
      blocks: 1,
      edid: [[2, 3, ...Array(126).fill(0)]],
    });
    expect([get({ start_block: 2, blocks: 1 }).errno, get({ blocks: 257 }).errno]).toEqual([
      'EINVAL',
      'EINVAL',
    ]);
  });

  it.each(DV_MODE_NAMES)('knows %s by timings that give its rate', (name) => {
    const timings = dvTimingsNamed(name);
    const { view } = givenRig(
      boardWith(),
      driverWith({ rx: { dvTimings: { modes: [timings], initial: timings } } }),
    );
    const { numerator, denominator } = view.subdev('rx').active.configs['0/0'].interval;
    expect((denominator / numerator) * (name.includes('i') ? 2 : 1)).toBeCloseTo(
      Number(name.split(/[pi]/)[1]),
      2,
    );
  });
});

it('detects and sets an analogue standard', () =>
  expectOn(
    boardWith(),
    ANALOGUE,
    `
      steps:
        - assert-format: '"rx":0 [fmt:SRGGB10_1X10/720x576]'
        - signal: {entity: rx, is: none}
        - timings: {entity: rx}
          out: {std: 0}
        - subdev-call: {entity: rx, op: video.g_input_status}
          out: {status: 2}
        - timings: {entity: rx, set: SECAM}
          expect: EINVAL
        - signal: {entity: rx, is: NTSC-M}
        - timings: {entity: rx, set: query}
        - call: {name: VIDIOC_SUBDEV_G_STD, node: rx}
          out: {std: 0x1000}
        - assert-format: '"rx":0 [fmt:SRGGB10_1X10/720x480]'`,
  ));

it.each([
  [HDMI, '1080p60'],
  [ANALOGUE, 'NTSC'],
])('lets a read-only node detect, but not set (%#)', (driver, set) =>
  expectOn(
    boardWith({ node: 'read-only' }),
    driver,
    `
      steps:
        - timings: {entity: rx}
        - timings: {entity: rx, set: ${set}}
          expect: EPERM`,
  ),
);
