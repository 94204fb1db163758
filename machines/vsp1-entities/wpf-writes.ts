import type { Rect } from '../../uapi/ioctls/ioctl.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { registerWrite } from '../../uapi/vsp1-registers.js';
import {
  bitIf,
  columnOffset,
  formatFields,
  inHardwareOrder,
  isSideways,
  quotient,
  type Layout,
  type Settings,
  type Stage,
  type Surface,
  type Writer,
} from './layout.js';
import { formatAt } from './pad-rules.js';

const CLIPS = 1 << 28;
const FRAME_END_INTERRUPT = 2;
const FRONT_PORCH = 5 << 8;
const [SUB_LAYER, MASTER_LAYER] = [1, 2];
/** The rotator works in blocks of 16 lines, and has line memory for 256 pixels. */
export const ROTATOR = { lines: 16, width: 256 } as const;

/** A half turn is both flips, so the hardware only ever turns by a quarter. */
function orientation({
  vflip,
  hflip,
  rotation = 0,
}: Settings): Record<'vertical' | 'horizontal' | 'turned', boolean> {
  const halfTurn = rotation >= 180;
  return { vertical: !!vflip !== halfTurn, horizontal: !!hflip !== halfTurn, turned: isSideways(rotation) };
}

/** A blender's background is the master layer. Without one, a lone RPF is. */
function activeSources({ inputs, blender }: Layout): number {
  const role = !blender && inputs.length === 1 ? MASTER_LAYER : SUB_LAYER;
  const background = blender ? MASTER_LAYER << (blender.unit.type === 'bru' ? 28 : 24) : 0;
  return inputs.reduce((sources, { unit }) => sources | (role << (2 * unit.index)), background);
}

function memoryWrites({ unit: { index }, surface }: Stage, { variant }: Layout): RegisterWrite[] {
  if (!surface) return [];
  const { format, strides } = surface;
  const rotates = index === 0 && variant.features.includes('rotate');
  return [
    registerWrite('WPFn_DSTM_STRIDE_Y', strides[0], index),
    ...(format.bits.length > 1 ? [registerWrite('WPFn_DSTM_STRIDE_C', strides[1], index)] : []),
    registerWrite('WPFn_DSWAP', format.swap, index),
    ...(rotates ? [registerWrite('WPFn_ROT_CTRL', (1 << 17) | ROTATOR.width, index)] : []),
  ];
}

/** Where in each plane the hardware starts to write a strip. A turned strip lies across the image. */
function startAddresses(surface: Surface, settings: Settings, strip: Rect): number[] {
  const { format, strides, addresses } = surface;
  const { vertical, horizontal, turned } = orientation(settings);
  const [mirrored, span] = turned ? [vertical, surface.height] : [horizontal, surface.width];
  const start = (mirrored ? span - strip.left - strip.width : strip.left) >>> 0;
  const turnedColumn = horizontal ? 0 : Math.max(0, surface.width - ROTATOR.lines);
  return [0, 1, 2].map((plane) => {
    const [stride, vsub] = plane ? [strides[1], format.vsub] : [strides[0], 1];
    const isUsed = plane < format.bits.length;
    const firstLine = turned && isUsed ? quotient(start, vsub) : 0;
    // Flipped, it starts at the last line. The third address moves with the second, used or not.
    const goesUp = vertical && (plane === 0 || format.bits.length > 1);
    const lines = goesUp ? quotient(turned ? strip.width : surface.height, vsub) - 1 : 0;
    const column = columnOffset(format, plane, turned ? turnedColumn : start);
    return (addresses[plane] ?? 0) + (firstLine + lines) * stride + column;
  });
}

export const wpfWriter: Writer = {
  stream(stage, layout) {
    const { index } = stage.unit;
    return [
      ...memoryWrites(stage, layout),
      registerWrite('DPR_WPFn_FPORCH', FRONT_PORCH, index),
      registerWrite('WPFn_SRCRPF', activeSources(layout), index),
      registerWrite('WPFn_IRQ_STA', 0, index),
      registerWrite('WPFn_IRQ_ENB', FRAME_END_INTERRUPT, index),
      registerWrite('WPFn_WRBCK_CTRL', bitIf(layout.writesBack, 0), index),
    ];
  },

  frame({ unit, state, settings, surface }) {
    const { vertical, horizontal, turned } = orientation(settings);
    const value =
      formatFields(surface?.format, formatAt(state, 0).code !== formatAt(state, 1).code) |
      bitIf(vertical, 16) |
      bitIf(horizontal, 17) |
      bitIf(turned, 18) |
      bitIf(surface?.format.alpha, 23) |
      ((settings.alpha ?? 255) << 24);
    return [registerWrite('WPFn_OUTFMT', value, unit.index)];
  },

  partition({ unit: { index }, settings, surface }, layout, { sink }) {
    const clips = [
      registerWrite('WPFn_HSZCLIP', CLIPS | sink.width, index),
      registerWrite('WPFn_VSZCLIP', CLIPS | sink.height, index),
    ];
    if (!surface) return clips;
    const [y, c0, c1] = inHardwareOrder(layout, surface.format, startAddresses(surface, settings, sink));
    return [
      ...clips,
      registerWrite('WPFn_DSTM_ADDR_Y', y, index),
      registerWrite('WPFn_DSTM_ADDR_C0', c0, index),
      registerWrite('WPFn_DSTM_ADDR_C1', c1, index),
    ];
  },
};
