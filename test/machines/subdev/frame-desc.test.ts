import { describe, expect, it } from 'vitest';
import { withRequestedColour } from '../../../machines/subdev/colour-request.js';
import {
  activeRoute,
  oppositeEnd,
  oppositeFormat,
  translateStreams,
} from '../../../machines/subdev/routing.js';
import { busFormatOf, stateOfRoutes, withConfig } from '../../../machines/subdev/state.js';
import { builtInBoard } from '../../../scenarios/load-board.js';
import { BUS } from '../../../uapi/bus-codes.js';
import { dataTypeOf } from '../../../uapi/csi2.js';
import { MBUS_CODE_FLAG } from '../../../uapi/subdev.js';
import { driverWith, expectOn } from '../../support/camera-rig.js';

const SERDES = { ...builtInBoard('mux-serdes'), driver: 'rig' };
const DRIVER = driverWith({
  'sensor a': { frameDesc: { bus: 'csi2', streams: { 1: { dt: 0x12 } } } },
  'sensor b': { frameDesc: { bus: 'parallel' } },
  bridge: { frameDesc: { bus: 'csi2', virtualChannel: 'sink-pad' } },
  receiver: { frameDesc: { bus: 'csi2' } },
});

describe('frame descriptors', () => {
  it('pass through bridges along the routes', () =>
    expectOn(
      SERDES,
      DRIVER,
      `
      steps:
        - link: '"sensor b":0 -> "bridge":1 [1]'
        - route: '"bridge" [0/1->2/4[1], 1/0->2/5[1]], "receiver" [0/5->1/0[1]]'
        - format: '"sensor b":1/0 [fmt:UYVY8_1X16/640x480]'
        - frame-desc: {entity: sensor b, pad: 0}
          out: {type: parallel}
        - frame-desc: {entity: bridge, pad: 2}
          out: {type: csi2, entries: [{stream: 4, vc: 0, dt: 0x12}, {stream: 5, pixelcode: 0x200f, vc: 1, dt: 0x1e}]}
        - frame-desc: {entity: receiver, pad: 1}
          out: {entries: [{stream: 0, vc: 1, dt: 0x1e}]}`,
    ));

  it('fail where a stream has no source', () =>
    expectOn(
      SERDES,
      DRIVER,
      `
      steps:
        - frame-desc: {entity: bridge, pad: 0}
          expect: EINVAL
        - route: '"bridge" [0/7->2/0[1]]'
        - frame-desc: {entity: receiver, pad: 1}
          expect: EPIPE
        - route: '"bridge" [1/0->2/0[1]]'
        - frame-desc: {entity: bridge, pad: 2}
          expect: ENOLINK`,
    ));

  it('need the operation all the way up', () =>
    expectOn(
      SERDES,
      driverWith({ bridge: { frameDesc: { bus: 'csi2' } } }),
      `
      steps:
        - frame-desc: {entity: bridge, pad: 2}
          expect: ENOIOCTLCMD`,
    ));

  it.each([
    ['SRGGB10_1X10', 0x2b],
    ['Y8_1X8', 0x2a],
    ['YUYV10_1X20', 0x1f],
    ['UYYVYY8_0_5X24', 0x18],
    ['BGR888_1X24', 0x24],
    ['RGB565_1X16', 0x22],
    ['META_10', 0x12],
    ['JPEG_1X8', 0x30],
  ])('carry %s as data type %i', (name, type) => expect(dataTypeOf(BUS[name])).toBe(type));
});

describe('the routing helpers', () => {
  const routes = [{ ...activeRoute(0, 1, 2, 9), flags: 0 }, activeRoute(0, 0, 2, 3), activeRoute(0, 1, 2, 4)];
  const state = withConfig(stateOfRoutes(routes, busFormatOf({ width: 1 })), 2, 3, {
    format: busFormatOf({ width: 2 }),
  });

  it('find the opposite format both ways', () => {
    expect([oppositeFormat(state, 0, 0).width, oppositeFormat(state, 2, 3).width]).toEqual([2, 1]);
    expect(oppositeFormat(state, 1, 0)).toBeUndefined();
  });

  it('let an inactive route hide the opposite end, but not a translation', () => {
    expect(oppositeEnd(state, 0, 1)).toEqual({ pad: 2, stream: 9 });
    expect(oppositeFormat(state, 0, 1)).toBeUndefined();
    expect(translateStreams(state, 0, 2, [0, 1])).toEqual([3, 4]);
    expect(translateStreams(state, 2, 0, [4, 9])).toEqual([1]);
  });
});

it('converts colour only on request, and only what the bus code offers', () => {
  const flags = MBUS_CODE_FLAG.CSC_QUANTIZATION | MBUS_CODE_FLAG.CSC_YCBCR_ENC;
  const natural = busFormatOf({ colorspace: 8, quantization: 1, ycbcr_enc: 1 });
  const enumCode = () => ({ out: { code: BUS.UYVY8_1X16, flags } });
  const setFormat = (_, { format }) => ({ out: { format: withRequestedColour(natural, format, flags) } });
  return expectOn(
    SERDES,
    driverWith({ bridge: { enumCode, setFormat } }),
    `
      steps:
        - call: {name: VIDIOC_SUBDEV_ENUM_MBUS_CODE, node: bridge, in: {which: 1, pad: 2}}
          out: {flags: 12}
        - call: {name: VIDIOC_SUBDEV_S_FMT, node: bridge, in: {pad: 2, format: {colorspace: 3, quantization: 2, flags: 1}}}
          out: {format: {colorspace: 8, quantization: 2, ycbcr_enc: 1, flags: 1}}
        - call: {name: VIDIOC_SUBDEV_S_FMT, node: bridge, in: {pad: 2, format: {quantization: 2}}}
          out: {format: {quantization: 1, flags: 0}}`,
  );
});
