/** The test pattern generator's controls, and the register field behind each. */
import type { ControlSpec } from '../../machines/subdev/controls.js';
import { CTRL_FLAG, CTRL_TYPE } from '../../uapi/controls.js';
import { STANDARD_CONTROLS, withRange } from '../standard-controls.js';
import { SIZE_LIMITS } from './formats.js';
import { clearAndSet, type Registers } from './registers.js';

const FIRST_ID = 0x98c901;
const LONGEST_BLANKING = 8191 - SIZE_LIMITS.least;
const COLOR_BARS = 9;
export const PASSTHROUGH = 0;

const PATTERNS = [
  'Passthrough',
  ...['Horizontal', 'Vertical', 'Temporal'].map((direction) => `${direction} Ramp`),
  ...['Red', 'Green', 'Blue', 'Black', 'White'].map((colour) => `Solid ${colour}`),
  'Color Bars',
  'Zone Plate',
  'Tartan Color Bars',
  'Cross Hatch',
  'None',
  'Vertical/Horizontal Ramps',
  'Black/White Checker Board',
];

const SWITCH = { type: CTRL_TYPE.BOOLEAN };
const MASK = { type: CTRL_TYPE.BITMASK };
const NUMBER = { type: CTRL_TYPE.INTEGER };
const SLIDER = { ...NUMBER, flags: CTRL_FLAG.SLIDER };

/** In the order of their ids: name, kind, register, lowest bit, bits, default. */
const OWN_CONTROLS = [
  ['Cross Hairs', SWITCH, 'PATTERN_CONTROL', 4, 1, 0],
  ['Moving Box', SWITCH, 'PATTERN_CONTROL', 5, 1, 0],
  ['Color Mask', MASK, 'PATTERN_CONTROL', 6, 4, 0],
  ['Stuck Pixel', SWITCH, 'PATTERN_CONTROL', 9, 1, 0],
  ['Noise', SWITCH, 'PATTERN_CONTROL', 10, 1, 0],
  ['Motion', SWITCH, 'PATTERN_CONTROL', 12, 1, 0],
  ['Motion Speed', SLIDER, 'MOTION_SPEED', 0, 8, 4],
  ['Cross Hairs Row', SLIDER, 'CROSS_HAIRS', 0, 12, 100],
  ['Cross Hairs Column', SLIDER, 'CROSS_HAIRS', 16, 12, 100],
  ['Zplate Horizontal Start Pos', SLIDER, 'ZPLATE_HOR_CONTROL', 0, 16, 30],
  ['Zplate Horizontal Speed', SLIDER, 'ZPLATE_HOR_CONTROL', 16, 16, 0],
  ['Zplate Vertical Start Pos', SLIDER, 'ZPLATE_VER_CONTROL', 0, 16, 1],
  ['Zplate Vertical Speed', SLIDER, 'ZPLATE_VER_CONTROL', 16, 16, 0],
  ['Box Size', SLIDER, 'BOX_SIZE', 0, 12, 50],
  ['Box Color(RGB)', NUMBER, 'BOX_COLOR', 0, 24, 0],
  ['Stuck Pixel threshold', SLIDER, 'STUCK_PIXEL_THRESH', 0, 16, 0],
  ['Noise Gain', SLIDER, 'NOISE_GAIN', 0, 8, 0],
] as const;

export interface Offer {
  readonly passthrough: boolean;
  readonly patterns: boolean;
}

/** The pattern menu, with gaps for what is not on offer. */
export function patternControl({ passthrough, patterns }: Offer): ControlSpec {
  const menu = PATTERNS.map((name, value) => ((value === PASSTHROUGH ? passthrough : patterns) ? name : ''));
  const defaultValue = patterns ? COLOR_BARS : PASSTHROUGH;
  return withRange({ ...STANDARD_CONTROLS.test_pattern, menu }, 0, menu.length - 1, defaultValue);
}

/** All but the pattern menu. Blanking goes to a timing controller, so to no register here. */
export const FIXED_CONTROLS = [
  withRange(STANDARD_CONTROLS.vertical_blanking, 3, LONGEST_BLANKING, 100),
  withRange(STANDARD_CONTROLS.horizontal_blanking, 3, LONGEST_BLANKING, 100),
  ...OWN_CONTROLS.map(([name, kind, , , bits, defaultValue], index) =>
    withRange(
      { id: FIRST_ID + index, name: `Test Pattern: ${name}`, ...kind },
      0,
      2 ** bits - 1,
      defaultValue,
    ),
  ),
];

export function withControl(registers: Registers, id: number, value: number): Registers {
  if (id === STANDARD_CONTROLS.test_pattern.id) return clearAndSet(registers, 'PATTERN_CONTROL', 0xf, value);
  const control = OWN_CONTROLS[id - FIRST_ID];
  if (!control) return registers;
  const [, , register, shift, bits] = control;
  return clearAndSet(registers, register, (2 ** bits - 1) << shift, value << shift);
}
