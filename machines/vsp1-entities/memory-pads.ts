/** The pads of the RPFs and WPFs, which read and write memory and can convert colours. */
import type { SubdevState } from '../../events/board-description.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { TARGET } from '../../uapi/subdev.js';
import { wholeFrame } from '../kit/rect.js';
import { configOf, withConfig } from '../subdev/state.js';
import {
  AHSV,
  ARGB,
  AYUV,
  fitted,
  formatAt,
  listedCode,
  MAX_SIZE,
  noSelection,
  progressive,
  shownSelection,
  sizesAtPad0,
  supported,
  type Limits,
  type PadRules,
  type PadTarget,
} from './pad-rules.js';

const CODES = [ARGB, AHSV, AYUV];

function limitsOf({ unit, generation }: PadTarget): Limits {
  return [1, unit.type === 'wpf' && generation === 2 ? 2048 : MAX_SIZE];
}

/** Gives the source pad the sink's size, on its side if the WPF rotates. */
export function withOrientation(state: SubdevState, rotated = false): SubdevState {
  const { width, height } = formatAt(state, 0);
  const size = rotated ? { width: height, height: width } : { width, height };
  return withConfig(state, 1, 0, { format: { ...formatAt(state, 1), ...size } });
}

/** One axis of a crop, in the driver's 32-bit unsigned arithmetic: it wraps for an image of one pixel. */
function cropped(start: number, length: number, limit: number, even: boolean): [number, number] {
  const from = Math.min((even ? (start + 1) & ~1 : start) >>> 0, (limit - 2) >>> 0);
  return [from | 0, Math.min((even ? length & ~1 : length) >>> 0, (limit - from) >>> 0)];
}

export const memoryPads: PadRules = {
  enumCode: ({ unit }, { index }) => listedCode(unit, CODES, index),
  enumSize: (target, ask) => sizesAtPad0(limitsOf(target))(target, ask),

  setFormat(target, { pad, format: asked }) {
    const { state, rotated } = target;
    const code = supported(asked.code, CODES, AYUV);
    if (pad === 1) {
      const format = { ...formatAt(state, 1), code };
      return { out: { format }, state: withConfig(state, 1, 0, { format }) };
    }
    const format = progressive(code, fitted(asked, limitsOf(target)));
    const both = withConfig(withConfig(state, 0, 0, { format, crop: wholeFrame(format) }), 1, 0, { format });
    return { out: { format }, state: rotated ? withOrientation(both, true) : both };
  },

  getSelection({ unit, state }, ask) {
    const { crop, format } = configOf(state, 0);
    const crops = unit.type === 'rpf' && ask.pad === 0;
    return shownSelection(
      unit,
      ask,
      crops && { [TARGET.CROP]: crop, [TARGET.CROP_BOUNDS]: wholeFrame(format) },
    );
  },

  setSelection({ unit, state }, ask) {
    if (unit.type !== 'rpf' || ask.pad !== 0 || ask.target !== TARGET.CROP) return noSelection(unit, ask);
    const sink = formatAt(state, 0);
    const [left, width] = cropped(ask.r.left, ask.r.width, sink.width, sink.code === AYUV);
    const [top, height] = cropped(ask.r.top, ask.r.height, sink.height, sink.code === AYUV);
    const crop: Rect = { left, top, width, height };
    const format = { ...formatAt(state, 1), width, height };
    return { out: { r: crop }, state: withConfig(withConfig(state, 0, 0, { crop }), 1, 0, { format }) };
  },
};
