import { EVENT } from '../../uapi/controls.js';
import type { V4l2Event } from '../../uapi/ioctls/controls.js';

export interface Subscription {
  readonly type: number;
  readonly id: number;
  readonly flags: number;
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

/** A subscription holds one event. A newer one takes its place, at the back, and inherits its changes. */
export function withEvent(queue: EventQueue, event: Omit<V4l2Event, 'sequence' | 'pending'>): EventQueue {
  if (!subscriptionTo(queue, event)) return queue;
  const replaced = queue.waiting.find((other) => sameKind(other, event));
  const ctrl = event.ctrl && { ...event.ctrl, changes: event.ctrl.changes | (replaced?.ctrl?.changes ?? 0) };
  const queued = { ...event, ...(ctrl && { ctrl }), pending: 0, sequence: queue.nextSequence };
  return {
    ...queue,
    waiting: [...queue.waiting.filter((other) => other !== replaced), queued],
    nextSequence: queue.nextSequence + 1,
  };
}
