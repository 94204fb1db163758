/** The pads of the units that measure a window of the image: the histograms, and the UIF with its CRC. */
import { LOG } from '../../events/address.js';
import type { StreamConfig } from '../../events/board-description.js';
import { BUS } from '../../uapi/bus-codes.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import { refuse } from '../../uapi/errno.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { TARGET } from '../../uapi/subdev.js';
import { clamp } from '../kit/numbers.js';
import type { Outgoing } from '../kit/port.js';
import { wholeFrame, type Size } from '../kit/rect.js';
import { configOf, withConfig } from '../subdev/state.js';
import {
  AHSV,
  ARGB,
  AYUV,
  cornerWithin,
  followsSink,
  formatAt,
  MAX_SIZE,
  noSelection,
  shownSelection,
  type PadRules,
} from './pad-rules.js';
import type { Unit } from './unit.js';

const MIN_SIZE = 4;
const NO_IMAGE = { code: BUS.FIXED, width: 0, height: 0, field: FIELD.NONE, colorspace: COLORSPACE.RAW };

function windowWithin(asked: Rect, image: Size): Rect {
  const { left, top } = cornerWithin(asked, image);
  const width = clamp(asked.width, MIN_SIZE, image.width - left);
  return { left, top, width, height: clamp(asked.height, MIN_SIZE, image.height - top) };
}

function cropTargets({ format, crop }: StreamConfig): Record<number, Rect> {
  const whole = wholeFrame(format);
  return { [TARGET.CROP]: crop, [TARGET.CROP_DEFAULT]: whole, [TARGET.CROP_BOUNDS]: whole };
}

/** A histogram counts every pixel, or one in 2 or 4: this is the exponent. Arm divides by zero to give zero. */
export function skipping(cropped: number, composed: number): number {
  return composed && Math.floor((2 * cropped) / (3 * composed));
}

/** A crop of under 4 pixels lets the compose rectangle be empty. */
export function divisionByZero({ name }: Unit, { width, height }: Size): Outgoing[] {
  if (width && height) return [];
  const reason = `the driver divides by the size of the compose rectangle of ${name}, which is ${width}x${height}`;
  return [{ target: LOG, message: { type: 'violation', data: { rule: 'division-by-zero', reason } } }];
}

function histogramPads(codes: readonly [number, ...number[]]): PadRules {
  const sink = followsSink(codes, [MIN_SIZE, 8192]);
  return {
    // The source's list never ends.
    enumCode: (target, ask) => (ask.pad === 0 ? sink.enumCode(target, ask) : { out: { code: BUS.FIXED } }),
    enumSize: (target, ask) =>
      ask.pad === 0 ? sink.enumSize(target, ask) : refuse('EINVAL', 'a histogram has no frame size'),
    setFormat: (target, ask) =>
      ask.pad === 0 ? sink.setFormat(target, ask) : { out: { format: { ...ask.format, ...NO_IMAGE } } },

    getSelection({ unit, state }, ask) {
      const config = configOf(state, 0);
      const rectangles = {
        ...cropTargets(config),
        [TARGET.COMPOSE]: config.compose,
        [TARGET.COMPOSE_DEFAULT]: wholeFrame(config.crop),
        [TARGET.COMPOSE_BOUNDS]: wholeFrame(config.crop),
      };
      return shownSelection(unit, ask, ask.pad === 0 && rectangles);
    },

    setSelection({ unit, state }, ask) {
      const { format, crop } = configOf(state, 0);
      if (ask.pad === 0 && ask.target === TARGET.CROP) {
        const r = windowWithin(ask.r, format);
        return { out: { r }, state: withConfig(state, 0, 0, { crop: r, compose: r }) };
      }
      if (ask.pad !== 0 || ask.target !== TARGET.COMPOSE) return noSelection(unit, ask);
      const wanted = (axis: keyof Size): number => clamp(ask.r[axis], crop[axis] >> 2, crop[axis]);
      const thinned = (axis: keyof Size): number => crop[axis] >> skipping(crop[axis], wanted(axis));
      const r = wholeFrame({ width: thinned('width'), height: thinned('height') });
      const tell = divisionByZero(unit, { width: wanted('width'), height: wanted('height') });
      return { out: { r }, state: withConfig(state, 0, 0, { compose: r }), tell };
    },
  };
}

export const hgoPads = histogramPads([AYUV, ARGB, AHSV]);
export const hgtPads = histogramPads([AHSV]);

export const uifPads: PadRules = {
  ...followsSink([ARGB, AHSV, AYUV], [MIN_SIZE, MAX_SIZE]),
  getSelection: ({ unit, state }, ask) =>
    shownSelection(unit, ask, ask.pad === 0 && cropTargets(configOf(state, 0))),
  setSelection({ unit, state }, ask) {
    if (ask.pad !== 0 || ask.target !== TARGET.CROP) return noSelection(unit, ask);
    const crop = windowWithin(ask.r, formatAt(state, 0));
    return { out: { r: crop }, state: withConfig(state, 0, 0, { crop }) };
  },
};
