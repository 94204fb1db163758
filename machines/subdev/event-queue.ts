import type { SubdevEvent } from '../../events/messages/framework.js';
import { EVENT, EVENT_SUB } from '../../uapi/controls.js';
import type { V4l2Event } from '../../uapi/ioctls/controls.js';
import type { Port } from '../kit/port.js';
import type { SubdevContext } from './context.js';

export type NewEvent = SubdevEvent['data'];

export interface Subscription {
  readonly type: number;
  readonly id: number;
  readonly flags: number;
  /** How many of its events the handle keeps. */
  readonly depth: number;
  /** The control that it listens to, for which `id` may be only another name. */
  readonly control?: number;
}

/** One file handle's V4L2 events. */
export interface EventQueue {
  readonly subscriptions: readonly Subscription[];
  readonly waiting: readonly V4l2Event[];
  readonly nextSequence: number;
}

export const NO_EVENTS: EventQueue = { subscriptions: [], waiting: [], nextSequence: 0 };

type Kind = Pick<Subscription, 'type' | 'id'>;
const sameKind = (a: Kind, b: Kind): boolean => a.type === b.type && a.id === b.id;

export function subscriptionTo(queue: EventQueue, kind: Kind): Subscription | undefined {
  return queue.subscriptions.find((subscription) => sameKind(subscription, kind));
}

export function unsubscribed(queue: EventQueue, kind: Kind): EventQueue {
  const stays = (other: Kind): boolean => kind.type !== EVENT.ALL && !sameKind(other, kind);
  return { ...queue, subscriptions: queue.subscriptions.filter(stays), waiting: queue.waiting.filter(stays) };
}

/** An event that is pushed out passes its changes on to the next of its kind. */
function inheriting(heir: V4l2Event, { ctrl, src_change: source }: V4l2Event): V4l2Event {
  if (heir.ctrl && ctrl)
    return { ...heir, ctrl: { ...heir.ctrl, changes: heir.ctrl.changes | ctrl.changes } };
  if (heir.src_change && source)
    return { ...heir, src_change: { changes: heir.src_change.changes | source.changes } };
  return heir;
}

/** A full subscription drops its oldest event; the gap shows in `sequence`. */
export function withEvent(queue: EventQueue, event: NewEvent, nowNs: number): EventQueue {
  const subscription = subscriptionTo(queue, event);
  if (!subscription) return queue;
  const timestamp = { tv_sec: Math.floor(nowNs / 1e9), tv_nsec: nowNs % 1e9 };
  let waiting: V4l2Event[] = [
    ...queue.waiting,
    { ...event, pending: 0, sequence: queue.nextSequence, timestamp },
  ];
  const kin = waiting.filter((other) => sameKind(other, event));
  const [oldest, heir] = kin;
  if (oldest && kin.length > subscription.depth)
    waiting = waiting.flatMap((other) =>
      other === oldest ? [] : other === heir ? inheriting(heir, oldest) : other,
    );
  return { ...queue, waiting, nextSequence: queue.nextSequence + 1 };
}

/** Queues an event on every handle that wants it. The handle that caused it, `fh`, must ask for feedback. */
export function announced(port: Port, subdev: SubdevContext, event: NewEvent, fh?: number): SubdevContext {
  const handles = Object.entries(subdev.handles).map(([key, handle]) => {
    // Each listener queues the event, but only a subscription under the control's real id takes it.
    const events = handle.events.subscriptions
      .filter(({ type, id, control = id }) => type === event.type && control === event.id)
      .filter(({ flags }) => Number(key) !== fh || flags & EVENT_SUB.ALLOW_FEEDBACK)
      .reduce((queue) => withEvent(queue, event, port.nowNs), handle.events);
    return [key, events === handle.events ? handle : { ...handle, events }] as const;
  });
  return { ...subdev, handles: Object.fromEntries(handles) };
}
