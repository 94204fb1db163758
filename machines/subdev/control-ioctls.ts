import { CTRL_CHANGE, CTRL_FLAG, CTRL_ID_MASK, CTRL_TYPE, EVENT, EVENT_SUB } from '../../uapi/controls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { noSuchIoctl, type IoctlContext, type IoctlTable } from '../kit/ioctl-table.js';
import { activeCall, handleOf, withHandle, type SubdevContext } from './context.js';
import {
  controlValue,
  fittedValue,
  isCompound,
  queriedControl,
  withClasses,
  type ControlSpec,
} from './controls.js';
import { subscriptionTo, unsubscribed, withEvent, type EventQueue } from './event-queue.js';

type Call = IoctlContext<SubdevContext>;

function findControl({ context, port }: Call, id: number): ControlSpec | KernelError {
  const { controls } = port.view.subdevOps(context.name);
  if (!controls) return noSuchIoctl(context.name, 'controls');
  return (
    queriedControl(withClasses(controls), id) ??
    refuse('EINVAL', `"${context.name}" has no such control as 0x${id.toString(16)}`)
  );
}

/** G_CTRL and S_CTRL carry 32 bits, so they reach no other controls. */
function findPlainControl(call: Call, id: number): ControlSpec | KernelError {
  const control = findControl(call, id & CTRL_ID_MASK);
  if (isError(control) || !(isCompound(control) || control.type === CTRL_TYPE.INTEGER64)) return control;
  return refuse('EINVAL', `"${control.name}" needs the extended control calls`);
}

function eventsRefusal({ context, port }: Call): KernelError | undefined {
  return port.view.subdevOps(context.name).controlEvents ? undefined : noSuchIoctl(context.name, 'events');
}

function withControlEvent(
  queue: EventQueue,
  control: ControlSpec,
  value: number,
  changes: number,
): EventQueue {
  const { id, type, flags = 0, minimum, maximum, step, defaultValue } = control;
  return withEvent(queue, {
    type: EVENT.CTRL,
    id,
    ctrl: { changes, type, value, flags, minimum, maximum, step, default_value: defaultValue },
  });
}

/** Whoever set the value hears of it only by asking for feedback. */
function announced({ context, fh }: Call, control: ControlSpec, value: number): SubdevContext['handles'] {
  const handles = Object.entries(context.handles).map(([key, handle]) => {
    const flags = subscriptionTo(handle.events, { type: EVENT.CTRL, id: control.id })?.flags ?? 0;
    if (Number(key) === fh && !(flags & EVENT_SUB.ALLOW_FEEDBACK)) return [key, handle] as const;
    return [
      key,
      { ...handle, events: withControlEvent(handle.events, control, value, CTRL_CHANGE.VALUE) },
    ] as const;
  });
  return Object.fromEntries(handles);
}

export const controlIoctls: IoctlTable<SubdevContext> = {
  VIDIOC_QUERYCTRL(call, ask) {
    const control = findControl(call, ask.id);
    if (isError(control)) return control;
    const { id, type, name, minimum, maximum, step, defaultValue, flags = 0 } = control;
    const limits =
      type === CTRL_TYPE.INTEGER64 || type >= CTRL_TYPE.U8
        ? { minimum: 0, maximum: 0, step: 0, default_value: 0 }
        : { minimum, maximum, step, default_value: defaultValue };
    return { out: { id, type, name, ...limits, flags } };
  },

  VIDIOC_G_CTRL(call, ask) {
    const control = findPlainControl(call, ask.id);
    if (isError(control)) return control;
    if ((control.flags ?? 0) & CTRL_FLAG.WRITE_ONLY)
      return refuse('EACCES', `"${control.name}" cannot be read`);
    return { out: { id: ask.id, value: controlValue(call.context, control) } };
  },

  VIDIOC_S_CTRL(call, ask) {
    const { context, port } = call;
    const control = findPlainControl(call, ask.id);
    if (isError(control)) return control;
    if ((control.flags ?? 0) & CTRL_FLAG.READ_ONLY) return refuse('EACCES', `"${control.name}" is read-only`);
    const value = fittedValue(control, ask.value);
    if (isError(value)) return value;
    const out = { id: ask.id, value };
    if (value === controlValue(context, control)) return { out };
    const answer =
      port.view.subdevOps(context.name).setControl?.(activeCall(port.view, context), control.id, value) ?? {};
    if (isError(answer)) return answer;
    for (const { target, message } of answer.tell ?? []) port.send(target, message);
    const controls = { ...context.controls, [control.id]: value };
    return {
      out,
      update: { controls, handles: announced(call, control, value), kept: answer.kept ?? context.kept },
    };
  },

  VIDIOC_SUBSCRIBE_EVENT(call, { type, id, flags }) {
    const { context, fh } = call;
    const refusal = eventsRefusal(call);
    if (refusal) return refusal;
    if (type !== EVENT.CTRL) return refuse('EINVAL', `"${context.name}" sends no events of type ${type}`);
    const before = handleOf(context, fh).events;
    if (subscriptionTo(before, { type, id })) return {};
    const control = findControl(call, id & CTRL_ID_MASK);
    if (isError(control)) return refuse('EINVAL', control.reason);
    let events: EventQueue = { ...before, subscriptions: [...before.subscriptions, { type, id, flags }] };
    if (flags & EVENT_SUB.SEND_INITIAL && control.type !== CTRL_TYPE.CTRL_CLASS) {
      const changes =
        CTRL_CHANGE.FLAGS | ((control.flags ?? 0) & CTRL_FLAG.WRITE_ONLY ? 0 : CTRL_CHANGE.VALUE);
      events = withControlEvent(events, control, controlValue(context, control), changes);
    }
    return { update: withHandle(context, fh, { events }) };
  },

  VIDIOC_UNSUBSCRIBE_EVENT(call, kind) {
    const { context, fh } = call;
    return (
      eventsRefusal(call) ?? {
        update: withHandle(context, fh, { events: unsubscribed(handleOf(context, fh).events, kind) }),
      }
    );
  },

  VIDIOC_DQEVENT({ context, fh, port }) {
    const { events } = handleOf(context, fh);
    const [first, ...waiting] = events.waiting;
    if (!port.view.subdevOps(context.name).hasEvents) return noSuchIoctl(context.name, 'events');
    if (!first) return refuse('ENOENT', `no event is waiting on "${context.name}"`);
    return {
      out: { ...first, pending: waiting.length },
      update: withHandle(context, fh, { events: { ...events, waiting } }),
    };
  },
};
