/** What the pad operations of all units share. */
import type { SubdevState } from '../../events/board-description.js';
import { BUS, busCodeName } from '../../uapi/bus-codes.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import type { CodeAsk, FormatAsk, PadAnswer, SelectionAsk, SizeAsk } from '../driver/subdev-ops.js';
import { clamp } from '../kit/numbers.js';
import { wholeFrame, type Size } from '../kit/rect.js';
import { busFormatOf, configOf, withConfig } from '../subdev/state.js';
import type { Unit } from './unit.js';

export const [ARGB, AHSV, AYUV] = [BUS.ARGB8888_1X32, BUS.AHSV8888_1X32, BUS.AYUV8_1X32];
export const MAX_SIZE = 8190;

export type Limits = readonly [min: number, max: number];

/** User space reaches these rules through a sub-device node, and the display driver calls them directly. */
export interface PadTarget {
  readonly unit: Unit;
  readonly generation: number;
  readonly state: SubdevState;
  /** A WPF that turns the image by 90 or 270 degrees. */
  readonly rotated?: boolean;
}

export type PadRule<Ask, Needs extends keyof Ask> = (
  target: PadTarget,
  ask: Pick<Ask, Needs>,
) => PadAnswer<Ask> | KernelError;

export interface PadRules {
  readonly setFormat: PadRule<FormatAsk, 'pad' | 'format'>;
  readonly enumCode: PadRule<CodeAsk, 'pad' | 'index'>;
  readonly enumSize: PadRule<SizeAsk, 'pad' | 'index' | 'code'>;
  readonly getSelection?: PadRule<SelectionAsk, 'pad' | 'target'>;
  readonly setSelection?: PadRule<SelectionAsk, 'pad' | 'target' | 'r'>;
}

export const formatAt = (state: SubdevState, pad: number): BusFormat => configOf(state, pad).format;

export function fitted({ width, height }: Size, [min, max]: Limits): Size {
  return { width: clamp(width, min, max), height: clamp(height, min, max) };
}

/** The driver compares unsigned: a negative coordinate is a huge one, and an empty image has no bounds. */
export function cornerWithin({ left, top }: Rect, { width, height }: Size): Pick<Rect, 'left' | 'top'> {
  const within = (start: number, size: number): number => Math.min(start >>> 0, (size - 1) >>> 0) | 0;
  return { left: within(left, width), top: within(top, height) };
}

/** Some units start from what was asked, and so keep its colorimetry and flags. */
export function progressive(code: number, size: Size, asked?: BusFormat): BusFormat {
  const { width, height } = size;
  return busFormatOf({ ...asked, code, width, height, field: FIELD.NONE, colorspace: COLORSPACE.SRGB });
}

export function supported(code: number, codes: readonly number[], fallback: number): number {
  return codes.includes(code) ? code : fallback;
}

export function listedCode(
  unit: Unit,
  codes: readonly number[],
  index: number,
): PadAnswer<CodeAsk> | KernelError {
  const code = codes[index];
  return code === undefined
    ? refuse('EINVAL', `${unit.name} lists no code at index ${index}`)
    : { out: { code } };
}

/** Pad 0 lists every code; the other pads, the one that pad 0 has. */
export function codesAtPad0(codes: readonly number[]): PadRules['enumCode'] {
  return ({ unit, state }, { pad, index }) =>
    listedCode(unit, pad === 0 ? codes : [formatAt(state, 0).code], index);
}

export function listedSizes(
  { index, code }: Pick<SizeAsk, 'index' | 'code'>,
  codes: readonly number[],
  [min_width, max_width]: Limits,
  [min_height, max_height]: Limits = [min_width, max_width],
): PadAnswer<SizeAsk> | KernelError {
  if (index > 0) return refuse('EINVAL', `there is one range of sizes, at index 0, and none at ${index}`);
  if (!codes.includes(code))
    return refuse(
      'EINVAL',
      `sizes are listed for ${codes.map(busCodeName).join(' and ')}, not ${busCodeName(code)}`,
    );
  return { out: { min_width, max_width, min_height, max_height } };
}

/** The sink takes any size within the limits, and the source has the size that it has. */
export function sizesAtPad0(limits: Limits): PadRules['enumSize'] {
  return ({ state }, ask) => {
    const { code, width, height } = formatAt(state, ask.pad);
    return ask.pad === 0
      ? listedSizes(ask, [code], limits)
      : listedSizes(ask, [code], [width, width], [height, height]);
  };
}

export function noSelection(
  { name }: Unit,
  { pad, target }: Pick<SelectionAsk, 'pad' | 'target'>,
): KernelError {
  return refuse(
    'EINVAL',
    `pad ${pad} of ${name} does not take selection target 0x${target.toString(16)} here`,
  );
}

export function shownSelection(
  unit: Unit,
  ask: Pick<SelectionAsk, 'pad' | 'target'>,
  rectangles: Readonly<Record<number, Rect>> | false,
): PadAnswer<SelectionAsk> | KernelError {
  const r = rectangles && rectangles[ask.target];
  return r ? { out: { r } } : noSelection(unit, ask);
}

/** A unit whose source follows its sink, with another code if it converts. The first code is the default. */
export function followsSink(
  codes: readonly [number, ...number[]],
  limits: Limits,
  converted?: number,
): PadRules {
  return {
    enumCode: codesAtPad0(codes),
    enumSize: sizesAtPad0(limits),
    setFormat({ state }, { pad, format: asked }) {
      if (pad !== 0) return { out: { format: formatAt(state, pad) } };
      const format = progressive(supported(asked.code, codes, codes[0]), fitted(asked, limits));
      const whole = wholeFrame(format);
      const sinkSet = withConfig(state, 0, 0, { format, crop: whole, compose: whole });
      const source = { ...format, code: converted ?? format.code };
      return { out: { format }, state: withConfig(sinkSet, 1, 0, { format: source }) };
    },
  };
}
