import {
  CTRL_CLASS_MASK,
  CTRL_CLASS_NAMES,
  CTRL_FLAG,
  CTRL_ID_MASK,
  CTRL_TYPE,
} from '../../uapi/controls.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { clamp, roundDown } from '../kit/numbers.js';
import type { SubdevContext } from './context.js';

export interface ControlSpec {
  readonly id: number;
  readonly name: string;
  readonly type: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly step: number;
  readonly defaultValue: number;
  readonly flags?: number;
  /** A menu's items by value. An empty name is a gap. */
  readonly menu?: readonly string[];
  /** The size of each dimension, for an array control. */
  readonly dims?: readonly number[];
}

/** The driver's controls by id, with the heading that the core adds for each class. */
export function withClasses(controls: readonly ControlSpec[]): ControlSpec[] {
  const headings = [...new Set(controls.map(({ id }) => id & CTRL_CLASS_MASK))].map((base) => ({
    id: base | 1,
    name: CTRL_CLASS_NAMES[base] ?? 'Controls',
    type: CTRL_TYPE.CTRL_CLASS,
    minimum: 0,
    maximum: 0,
    step: 0,
    defaultValue: 0,
    flags: CTRL_FLAG.READ_ONLY | CTRL_FLAG.WRITE_ONLY,
  }));
  return [...headings, ...controls].sort((a, b) => a.id - b.id);
}

export function isCompound(control: ControlSpec): boolean {
  return control.dims !== undefined || control.type >= CTRL_TYPE.U8;
}

/** By id, or with the NEXT flags the first control of the right kind after it. */
export function queriedControl(controls: readonly ControlSpec[], asked: number): ControlSpec | undefined {
  const id = asked & CTRL_ID_MASK;
  const [plain, compound] = [asked & CTRL_FLAG.NEXT_CTRL, asked & CTRL_FLAG.NEXT_COMPOUND];
  if (!plain && !compound) return controls.find((control) => control.id === id);
  return controls.find((control) => control.id > id && (isCompound(control) ? compound : plain));
}

export function controlValue(subdev: SubdevContext, control: ControlSpec): number {
  return subdev.controls[control.id] ?? control.defaultValue;
}

/** The value that the control would hold. Numbers are rounded into range; menus refuse instead. */
export function fittedValue(control: ControlSpec, value: number): number | KernelError {
  const { minimum, maximum, step, name } = control;
  switch (control.type) {
    case CTRL_TYPE.BOOLEAN:
      return value ? 1 : 0;
    case CTRL_TYPE.BUTTON:
      return 0;
    case CTRL_TYPE.BITMASK:
      return value & maximum;
    case CTRL_TYPE.MENU:
    case CTRL_TYPE.INTEGER_MENU:
      if (value < minimum || value > maximum)
        return refuse('ERANGE', `"${name}" takes ${minimum} to ${maximum}, not ${value}`);
      return control.menu?.[value] === '' ? refuse('EINVAL', `"${name}" has no item ${value}`) : value;
    default:
      return minimum + roundDown(clamp(value + Math.floor(step / 2), minimum, maximum) - minimum, step);
  }
}
