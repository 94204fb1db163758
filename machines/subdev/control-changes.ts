/** Changing a control, whether user space or the driver does it. */
import type { ControlChange } from '../../events/messages/framework.js';
import { CTRL_CHANGE, CTRL_FLAG, CTRL_TYPE, EVENT } from '../../uapi/controls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { BoardView } from '../driver/view.js';
import { warn, type Delivery, type Port } from '../kit/port.js';
import { activeCall, type SubdevContext } from './context.js';
import { fitted, storedValue, type ControlValue } from './control-values.js';
import { controlValue, findControl, hasFlag, hasPayload, type ControlSpec } from './controls.js';
import { announced, type NewEvent } from './event-queue.js';
import { isHeld, reportDeadlock, tellUnder, useLock } from './locks.js';

export function controlEvent(subdev: SubdevContext, control: ControlSpec, changes: number): NewEvent {
  const { id, type, flags = 0, minimum, maximum, step, defaultValue } = control;
  const value = hasPayload(control) ? 0 : controlValue(subdev, control);
  const high = type === CTRL_TYPE.INTEGER64 && { value_high: Math.floor(value / 2 ** 32) };
  const limits = { minimum: minimum | 0, maximum: maximum | 0, step: step | 0 };
  return {
    type: EVENT.CTRL,
    id,
    ctrl: { changes, type, value: value | 0, ...high, flags, ...limits, default_value: defaultValue | 0 },
  };
}

/** What user space reads: a volatile control's value comes from the driver. */
export function readValue(
  view: BoardView,
  subdev: SubdevContext,
  control: ControlSpec,
): ControlValue | KernelError {
  const ops = view.subdevOps(subdev.name);
  return hasFlag(control, CTRL_FLAG.VOLATILE) && ops.volatileControl
    ? ops.volatileControl(activeCall(view, subdev), control.id)
    : storedValue(subdev, control);
}

export function grabRefusal(control: ControlSpec): KernelError | undefined {
  return hasFlag(control, CTRL_FLAG.GRABBED)
    ? refuse('EBUSY', `"${control.name}" is grabbed: its driver holds it while it streams`)
    : undefined;
}

const split = (value: ControlValue): [number, readonly number[]] =>
  typeof value === 'number' ? [value, []] : [0, value];

export function tryRefusal(
  view: BoardView,
  subdev: SubdevContext,
  control: ControlSpec,
  value: ControlValue,
): KernelError | undefined {
  return view.subdevOps(subdev.name).tryControl?.(activeCall(view, subdev), control.id, ...split(value));
}

/** Stores a value that fits, if the driver agrees. `fh` is the handle that set it. */
export function withValue(
  port: Port,
  subdev: SubdevContext,
  control: ControlSpec,
  value: ControlValue,
  { fh, changes = 0 }: { readonly fh?: number; readonly changes?: number } = {},
): SubdevContext | KernelError {
  const refusal = grabRefusal(control) ?? tryRefusal(port.view, subdev, control, value);
  if (refusal) return refusal;
  const volatile = hasFlag(control, CTRL_FLAG.VOLATILE);
  const differs = !volatile && String(value) !== String(storedValue(subdev, control));
  if (!differs && !hasFlag(control, CTRL_FLAG.EXECUTE_ON_WRITE)) return subdev;
  const [number, payload] = split(value);
  const call = activeCall(port.view, subdev);
  const answer = port.view.subdevOps(subdev.name).setControl?.(call, control.id, number, payload) ?? {};
  if (isError(answer)) return answer;
  tellUnder(port, 'controls', answer.tell);
  const told = { ...subdev, kept: answer.kept ?? subdev.kept, active: answer.state ?? subdev.active };
  if (volatile) return told;
  const next = hasPayload(control)
    ? { ...told, payloads: { ...subdev.payloads, [control.id]: payload } }
    : { ...told, controls: { ...subdev.controls, [control.id]: number } };
  return announced(port, next, controlEvent(next, control, CTRL_CHANGE.VALUE | changes), fh);
}

type Changed = SubdevContext | KernelError;
type Change = ControlChange['data'];
type Stage = (port: Port, subdev: SubdevContext, control: ControlSpec, change: Change) => Changed;

function respecified(subdev: SubdevContext, id: number, change: Partial<ControlSpec>): SubdevContext {
  const controlChanges = { ...subdev.controlChanges, [id]: { ...subdev.controlChanges[id], ...change } };
  return { ...subdev, controlChanges };
}

/** The value is rounded into the new range; a menu that loses its item falls back on the default. */
const changeRange: Stage = (port, subdev, before, { id, range }) => {
  if (!range) return subdev;
  const control = { ...before, ...range };
  const { name, minimum, maximum, step, defaultValue } = control;
  if (hasPayload(control)) return refuse('EINVAL', `the range of "${name}" cannot change`);
  if (control.type !== CTRL_TYPE.BITMASK && (step < 1 || defaultValue < minimum || defaultValue > maximum))
    return refuse(
      'ERANGE',
      `${minimum} to ${maximum} in steps of ${step}, default ${defaultValue}, is no range`,
    );
  if (JSON.stringify(control) === JSON.stringify(before)) return subdev;
  const old = controlValue(subdev, before);
  const next = { ...respecified(subdev, id, range), controls: { ...subdev.controls, [id]: old } };
  const value = fitted(control, old);
  if (value === old) return announced(port, next, controlEvent(next, control, CTRL_CHANGE.RANGE));
  const set = withValue(port, next, control, isError(value) ? defaultValue : value, {
    changes: CTRL_CHANGE.RANGE,
  });
  return isError(set) ? next : set;
};

const changeValue: Stage = (port, subdev, control, change) => {
  if (change.value === undefined) return subdev;
  if (hasPayload(control) === (typeof change.value === 'number'))
    return refuse('EINVAL', `"${control.name}" takes another type of value`);
  const value = fitted(control, change.value);
  return isError(value) ? value : withValue(port, subdev, control, value);
};

const changeFlags: Stage = (port, subdev, control, { id, grabbed, active }) => {
  let flags = control.flags ?? 0;
  if (grabbed !== undefined) flags = grabbed ? flags | CTRL_FLAG.GRABBED : flags & ~CTRL_FLAG.GRABBED;
  if (active !== undefined) flags = active ? flags & ~CTRL_FLAG.INACTIVE : flags | CTRL_FLAG.INACTIVE;
  if (flags === control.flags) return subdev;
  const event = controlEvent(subdev, { ...control, flags }, CTRL_CHANGE.FLAGS);
  return announced(port, respecified(subdev, id, { flags }), event);
};

/** Drivers seldom look at what these helpers return, so a failure is only logged. */
export function changeControl(subdev: SubdevContext, { data, port }: Delivery<ControlChange>): SubdevContext {
  const { locked, under } = data;
  if (locked) useLock(subdev, { data: { lock: 'controls', use: 'assert-held', under }, port });
  if (locked === false && isHeld(port, subdev, 'controls', under))
    reportDeadlock(port, subdev, 'controls', 'a control helper');
  return [changeRange, changeValue, changeFlags].reduce((before, stage) => {
    const control = findControl(port.view, before, data.id);
    const after = isError(control) ? control : stage(port, before, control, data);
    if (!isError(after)) return after;
    warn(port, `the driver of "${subdev.name}" could not change a control: ${after.errno}, ${after.reason}`);
    return before;
  }, subdev);
}
