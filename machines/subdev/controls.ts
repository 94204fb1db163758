/** Which controls a sub-device has, and how user space finds them. */
import type { ControlRange } from '../../events/messages/framework.js';
import {
  CID_PRIVATE_BASE,
  CTRL_CLASS_MASK,
  CTRL_CLASS_NAMES,
  CTRL_FLAG,
  CTRL_ID_MASK,
  CTRL_TYPE,
} from '../../uapi/controls.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { BoardView } from '../driver/view.js';
import { noSuchIoctl } from '../kit/ioctl-table.js';
import type { SubdevContext } from './context.js';

const USER_CLASS = 0x980000;
const FIRST_DRIVER_CONTROL = USER_CLASS + 0x1000;

/** A string's range is that of its length; an array's holds for each element. */
export interface ControlSpec extends ControlRange {
  readonly id: number;
  readonly name: string;
  readonly type: number;
  /** The core adds HAS_PAYLOAD and a button's flags itself. */
  readonly flags?: number;
  /** A menu's items by value. An empty name is a gap. */
  readonly menu?: readonly string[];
  /** An integer menu's items by value. Null is a gap. */
  readonly integerMenu?: readonly (number | null)[];
  /** The size of each dimension, for an array control. */
  readonly dims?: readonly number[];
  /** The elements to start with, in place of `defaultValue` in each: an area's width and height, say. */
  readonly defaultPayload?: readonly number[];
}

export function isCompound(control: ControlSpec): boolean {
  return control.dims !== undefined || control.type >= CTRL_TYPE.U8;
}

export function hasPayload(control: ControlSpec): boolean {
  return isCompound(control) || control.type === CTRL_TYPE.STRING;
}

/** G_CTRL and S_CTRL carry 32 bits, so they reach only these. */
export function isPlain(control: ControlSpec): boolean {
  return !hasPayload(control) && control.type !== CTRL_TYPE.INTEGER64;
}

export function hasFlag(control: ControlSpec, flag: number): boolean {
  return !!((control.flags ?? 0) & flag);
}

function asReported(control: ControlSpec): ControlSpec {
  const { type, flags = 0, step } = control;
  const button = type === CTRL_TYPE.BUTTON ? CTRL_FLAG.WRITE_ONLY | CTRL_FLAG.EXECUTE_ON_WRITE : 0;
  return {
    ...control,
    flags: flags | button | (hasPayload(control) ? CTRL_FLAG.HAS_PAYLOAD : 0),
    step: type === CTRL_TYPE.MENU || type === CTRL_TYPE.INTEGER_MENU ? 1 : step,
  };
}

/** The driver's controls by id, with the heading that the core adds for each class. Compound types get none. */
export function withClasses(controls: readonly ControlSpec[]): ControlSpec[] {
  const classes = controls.flatMap(({ id, type }) => (type < CTRL_TYPE.U8 ? id & CTRL_CLASS_MASK : []));
  const headings = [...new Set(classes)]
    .filter((base) => !controls.some(({ id }) => id === (base | 1)))
    .map((base) => ({
      id: base | 1,
      name: CTRL_CLASS_NAMES[base] ?? 'Controls',
      type: CTRL_TYPE.CTRL_CLASS,
      minimum: 0,
      maximum: 0,
      step: 0,
      defaultValue: 0,
      flags: CTRL_FLAG.READ_ONLY | CTRL_FLAG.WRITE_ONLY,
    }));
  return [...headings, ...controls.map(asReported)].sort((a, b) => a.id - b.id);
}

/** The controls as they are now, with what the driver has changed. */
export function controlsOf(view: BoardView, subdev: SubdevContext): ControlSpec[] | KernelError {
  const { controls } = view.subdevOps(subdev.name);
  if (!controls) return noSuchIoctl(subdev.name, 'controls');
  return withClasses(controls.map((control) => ({ ...control, ...subdev.controlChanges[control.id] })));
}

/** By id, or with the NEXT flags the first control of the right kind after it. */
function queriedControl(controls: readonly ControlSpec[], asked: number): ControlSpec | undefined {
  const id = asked & CTRL_ID_MASK;
  const [plain, compound] = [asked & CTRL_FLAG.NEXT_CTRL, asked & CTRL_FLAG.NEXT_COMPOUND];
  if (plain || compound)
    return controls.find((control) => control.id > id && (isCompound(control) ? compound : plain));
  if (id < CID_PRIVATE_BASE) return controls.find((control) => control.id === id);
  return controls.filter(
    (control) =>
      (control.id & CTRL_CLASS_MASK) === USER_CLASS && control.id >= FIRST_DRIVER_CONTROL && isPlain(control),
  )[id - CID_PRIVATE_BASE];
}

export function findControl(view: BoardView, subdev: SubdevContext, id: number): ControlSpec | KernelError {
  const controls = controlsOf(view, subdev);
  if (!Array.isArray(controls)) return controls;
  return (
    queriedControl(controls, id) ??
    refuse('EINVAL', `"${subdev.name}" has no such control as 0x${id.toString(16)}`)
  );
}

export function controlValue(subdev: SubdevContext, control: ControlSpec): number {
  return subdev.controls[control.id] ?? control.defaultValue;
}
