import type { ControlSpec } from '../../machines/subdev/controls.js';
import { CTRL_FLAG, CTRL_TYPE } from '../../uapi/controls.js';
import { STANDARD_CONTROLS as STANDARD, withRange } from '../standard-controls.js';

const VIMC_CLASS = 0xf00001;
const VIMC_BASE = 0xf0f000;

function control(id: number, name: string, type: number, rest: Partial<ControlSpec>): ControlSpec {
  return { id, name, type, minimum: 0, maximum: 0, step: 1, defaultValue: 0, ...rest };
}

const menu = (id: number, name: string, items: readonly string[]): ControlSpec =>
  control(id, name, CTRL_TYPE.MENU, { maximum: items.length - 1, menu: items });

const HEADING = control(VIMC_CLASS, 'VIMC Controls', CTRL_TYPE.CTRL_CLASS, {
  step: 0,
  flags: CTRL_FLAG.READ_ONLY | CTRL_FLAG.WRITE_ONLY,
});

const TEST_PATTERNS = [
  ...['75%', '100%', 'CSC', 'Horizontal 100%'].map((kind) => `${kind} Colorbar`),
  ...['Color Squares', 'Black', 'White', 'Red', 'Green', 'Blue'].map((fill) => `100% ${fill}`),
  ...['16x16', '2x2', '1x1', '2x2 Red/Green', '1x1 Red/Green'].map((kind) => `${kind} Checkers`),
  ...['Hor', 'Vert'].map((direction) => `Alternating ${direction} Lines`),
  ...['One Pixel', 'Two Pixels', 'Ten Pixels'].map((width) => `${width} Wide Cross`),
  'Gray Ramp',
  'Noise',
];

export const SENSOR_CONTROLS = [
  ...[STANDARD.brightness, STANDARD.contrast, STANDARD.saturation].map((kind) =>
    withRange(kind, 0, 255, 128),
  ),
  withRange(STANDARD.hue, -128, 127),
  withRange(STANDARD.horizontal_flip, 0, 1),
  withRange(STANDARD.vertical_flip, 0, 1),
  HEADING,
  menu(VIMC_BASE, 'Test Pattern', TEST_PATTERNS),
  menu(VIMC_BASE + 2, 'Show Information', ['All', 'Counters Only', 'None']),
];

export const DEBAYER_CONTROLS = [
  HEADING,
  control(VIMC_BASE + 1, 'Debayer Mean Window Size', CTRL_TYPE.INTEGER, {
    minimum: 1,
    maximum: 25,
    step: 2,
    defaultValue: 3,
  }),
];

export const LENS_CONTROLS = [withRange(STANDARD.focus_absolute, 0, 1023)];
