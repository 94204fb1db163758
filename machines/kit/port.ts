import { LOG } from '../../events/address.js';
import type { Message } from '../../events/envelope.js';
import type { CallResult } from '../../events/messages/calls.js';
import type { BoardMessage } from '../../events/messages/index.js';
import type { BoardView } from '../driver/view.js';

/**
 * An actor's way out while it takes one event. What it sends is only collected: the bus delivers it
 * after the transition, in order, each message with all its consequences before the next.
 */
export interface Port {
  readonly self: string;
  readonly nowNs: number;
  readonly view: BoardView;
  send(target: string, message: BoardMessage): void;
  /** Sends later on the virtual clock, in place of this actor's timer of the same name. */
  after(name: string, delayNs: number, target: string, message: BoardMessage): void;
  cancel(name: string): void;
}

/** An event as a rule receives it. */
export type Delivery<M extends Message = Message> = M & { readonly source: string; readonly port: Port };

export interface Outgoing {
  readonly target: string;
  readonly message: BoardMessage;
}

export function sendAll(port: Port, messages: readonly Outgoing[]): undefined {
  for (const { target, message } of messages) port.send(target, message);
}

export function reply(port: Port, caller: string, data: CallResult = {}): undefined {
  port.send(caller, { type: 'reply', data });
}

export function reportViolation(port: Port, rule: string, reason: string): undefined {
  port.send(LOG, { type: 'violation', data: { rule, reason } });
}

export function warn(port: Port, reason: string): undefined {
  port.send(LOG, { type: 'warning', data: { reason } });
}
