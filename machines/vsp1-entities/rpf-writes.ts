import { fourcc } from '../../uapi/fourcc.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { registerWrite, sourceAddressWrites } from '../../uapi/vsp1-registers.js';
import { roundDown } from '../kit/numbers.js';
import { configOf } from '../subdev/state.js';
import {
  bitIf,
  columnOffset,
  formatFields,
  halves,
  inHardwareOrder,
  quotient,
  surfaceOf,
  type Stage,
  type Writer,
} from './layout.js';
import { formatAt } from './pad-rules.js';
import { isBlender } from './unit.js';

const INTERPOLATES_CHROMA = 1 << 16;
const [EXTENDS_ALPHA, FIXED_ALPHA] = [1 << 18, 4 << 28];
const OPAQUE = 255;

/** Gen4's depth and packing, the components' positions, and their lengths. */
const DEEP_FORMATS = new Map<number, readonly [number, number, number]>([
  [fourcc('RX30'), [3, 0x000a1400, 0x0a0a0a00]],
  [fourcc('RA30'), [3, 0x000a141e, 0x0a0a0a02]],
  [fourcc('AR30'), [3, 0x020c1600, 0x0a0a0a02]],
  [fourcc('Y210'), [0x1110, 0, 0]],
  [fourcc('Y212'), [0x1220, 0, 0]],
]);

function deepFormatWrites(stage: Stage): RegisterWrite[] {
  const values = DEEP_FORMATS.get(surfaceOf(stage).format.pixelformat);
  return ([0, 1, 2] as const).map((word) =>
    registerWrite(`RPFn_EXT_INFMT${word}`, values?.[word] ?? 0, stage.unit.index),
  );
}

export const rpfWriter: Writer = {
  stream(stage, { variant, blender, interlaced }) {
    const { state, layer = 0 } = stage;
    const { index } = stage.unit;
    const { format, strides } = surfaceOf(stage);
    const fields = interlaced ? 2 : 1;
    const { left, top } = blender ? configOf(blender.state, layer).compose : { left: 0, top: 0 };
    const converts = formatAt(state, 0).code !== formatAt(state, 1).code;
    return [
      registerWrite(
        'RPFn_SRCM_PSTRIDE',
        fields * halves(strides[0], format.bits.length > 1 ? strides[1] : 0),
        index,
      ),
      registerWrite('RPFn_INFMT', INTERPOLATES_CHROMA | formatFields(format, converts), index),
      registerWrite('RPFn_DSWAP', format.swap, index),
      ...(variant.generation === 4 ? deepFormatWrites(stage) : []),
      registerWrite('RPFn_LOC', halves(left, quotient(top >>> 0, fields)), index),
      registerWrite('RPFn_ALPH_SEL', EXTENDS_ALPHA | (format.alpha ? 0 : FIXED_ALPHA), index),
      registerWrite('RPFn_MSK_CTRL', 0, index),
      registerWrite('RPFn_CKEY_CTRL', 0, index),
    ];
  },

  frame(stage, { variant, scaler }) {
    const { alpha = OPAQUE } = stage.settings;
    const { format, premultiplied } = surfaceOf(stage);
    const multiplies = variant.generation > 2 && format.alpha;
    const multiplier = bitIf(multiplies, 12) | bitIf(multiplies && premultiplied, 8) | alpha;
    return [
      registerWrite('RPFn_VRTCOL_SET', alpha << 24, stage.unit.index),
      registerWrite('RPFn_MULT_ALPHA', multiplier, stage.unit.index),
      ...(scaler
        ? [registerWrite('UDSn_ALPVAL', isBlender(scaler.input) ? OPAQUE : alpha, scaler.unit.index)]
        : []),
    ];
  },

  partition(stage, layout, { sink: { left, top, width, height } }) {
    const { index } = stage.unit;
    const { format, strides, addresses } = surfaceOf(stage);
    const size = halves(width, layout.interlaced ? roundDown(height >>> 1, format.vsub) : height);
    const sizes = [
      registerWrite('RPFn_SRC_BSIZE', size, index),
      registerWrite('RPFn_SRC_ESIZE', size, index),
    ];
    // The addresses of the two fields go in an AUTO_FLD command.
    if (layout.interlaced) return sizes;
    const luma = top * strides[0] + columnOffset(format, 0, left);
    const chroma =
      format.bits.length > 1 ? quotient(top, format.vsub) * strides[1] + columnOffset(format, 1, left) : 0;
    const starts = [luma, chroma, chroma].map((offset, plane) => (addresses[plane] ?? 0) + offset);
    return [...sizes, ...sourceAddressWrites(index, inHardwareOrder(layout, format, starts))];
  },
};
