import type { SubdevEvent } from '../../events/messages/framework.js';
import { CTRL_CHANGE, CTRL_FLAG, CTRL_ID_MASK, CTRL_TYPE, EVENT, EVENT_SUB } from '../../uapi/controls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { noSuchIoctl, type IoctlContext, type IoctlTable } from '../kit/ioctl-table.js';
import type { Delivery } from '../kit/port.js';
import { handleOf, withHandle, type SubdevContext } from './context.js';
import { controlEvent } from './control-changes.js';
import { findControl, hasFlag } from './controls.js';
import { announced, subscriptionTo, unsubscribed, withEvent, type EventQueue } from './event-queue.js';

function eventsRefusal({ context, port }: IoctlContext<SubdevContext>): KernelError | undefined {
  const { controlEvents, events } = port.view.subdevOps(context.name);
  return controlEvents || events ? undefined : noSuchIoctl(context.name, 'events');
}

export function queueEvent(subdev: SubdevContext, { data, port }: Delivery<SubdevEvent>): SubdevContext {
  return announced(port, subdev, data);
}

export const eventIoctls: IoctlTable<SubdevContext> = {
  VIDIOC_SUBSCRIBE_EVENT(call, { type, id, flags }) {
    const { context, fh, port } = call;
    const refusal = eventsRefusal(call);
    if (refusal) return refusal;
    const ops = port.view.subdevOps(context.name);
    const offered =
      type === EVENT.CTRL && ops.controlEvents
        ? { depth: 1 }
        : ops.events?.find((kind) => kind.type === type);
    if (!offered) return refuse('EINVAL', `"${context.name}" sends no events of type ${type}`);
    const before = handleOf(context, fh).events;
    if (subscriptionTo(before, { type, id })) return {};
    const control = type === EVENT.CTRL ? findControl(port.view, context, id & CTRL_ID_MASK) : undefined;
    if (isError(control)) return refuse('EINVAL', control.reason);
    const subscription = {
      type,
      id,
      flags,
      depth: Math.max(offered.depth ?? 1, 1),
      ...(control && { control: control.id }),
    };
    let events: EventQueue = { ...before, subscriptions: [...before.subscriptions, subscription] };
    if (control && flags & EVENT_SUB.SEND_INITIAL && control.type !== CTRL_TYPE.CTRL_CLASS) {
      const changes = CTRL_CHANGE.FLAGS | (hasFlag(control, CTRL_FLAG.WRITE_ONLY) ? 0 : CTRL_CHANGE.VALUE);
      events = withEvent(events, controlEvent(context, control, changes), port.nowNs);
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
