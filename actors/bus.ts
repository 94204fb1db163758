import { Subject } from 'rxjs';
import { CLOCK, LOG, USER } from '../events/address.js';
import type { LoggedEvent, Message } from '../events/envelope.js';
import type { CallResult, ClockAdvance } from '../events/messages/calls.js';
import type { BoardMessage } from '../events/messages/index.js';
import type { BoardView } from '../machines/driver/view.js';
import type { Port } from '../machines/kit/port.js';
import { Clock } from './clock.js';
import type { RunningActor } from './running-actor.js';

/** Far more than any call causes; only machines that answer each other for ever reach it. */
const MAX_EVENTS_AT_ONE_INSTANT = 1_000_000;

interface Letter {
  readonly source: string;
  readonly target: string;
  readonly cause: number | null;
  readonly message: Message;
}

/**
 * Runs each input to completion, depth first: a message and all that it causes come before the sender's
 * next message, just as a function call returns before the next one in the kernel.
 */
export class Bus implements Port {
  readonly events$ = new Subject<LoggedEvent>();
  readonly clock = new Clock();
  /** Of the last event. */
  seq = 0;
  self = USER;
  #outbox: Letter[] = [];

  constructor(
    private readonly actors: ReadonlyMap<string, RunningActor>,
    readonly view: BoardView,
    private readonly record: (event: LoggedEvent) => void,
    /** Takes what is sent to no actor, and gives the reply. */
    private readonly bounce: (message: Message) => CallResult | undefined,
  ) {}

  get nowNs(): number {
    return this.clock.nowNs;
  }

  send(target: string, message: BoardMessage): void {
    this.#outbox.push({ source: this.self, target, cause: this.seq, message });
  }

  after(name: string, delayNs: number, target: string, message: BoardMessage): void {
    this.clock.set({
      name,
      dueNs: this.nowNs + delayNs,
      source: this.self,
      target,
      cause: this.seq,
      message,
    });
  }

  cancel(name: string): void {
    this.clock.cancel(this.self, name);
  }

  input(target: string, message: Message): void {
    this.#run({ source: USER, target, cause: null, message });
    if (target !== CLOCK) return;
    const { untilNs } = (message as ClockAdvance).data;
    for (let timer; (timer = this.clock.step(untilNs));) this.#run(timer);
  }

  #run(first: Letter): void {
    const limit = this.seq + MAX_EVENTS_AT_ONE_INSTANT;
    const stack = [first];
    for (let letter; (letter = stack.pop());) {
      if (this.seq >= limit) throw new Error(`${first.message.type} never comes to rest`);
      this.#outbox.length = 0;
      this.#deliver(letter);
      for (let sent; (sent = this.#outbox.pop());) stack.push(sent);
    }
  }

  #deliver({ source, target, cause, message: { type, data } }: Letter): void {
    const seq = ++this.seq;
    this.self = target;
    const actor = this.actors.get(target);
    const state = actor?.receive({ type, data, source, port: this });
    if (!actor && target !== LOG && target !== USER && target !== CLOCK) this.#bounce(source, { type, data });
    const event: LoggedEvent = { seq, timeNs: this.nowNs, source, target, cause, type, data, state };
    this.record(event);
    this.events$.next(event);
  }

  #bounce(source: string, message: Message): void {
    const data = this.bounce(message);
    if (data) this.send(source, { type: 'reply', data });
  }
}
