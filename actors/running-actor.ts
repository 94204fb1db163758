import { Subject } from 'rxjs';
import {
  createActor,
  type AnyActorRef,
  type AnyMachineSnapshot,
  type InspectionEvent,
  type StateValue,
} from 'xstate';
import type { ActorSnapshot } from '../events/envelope.js';
import type { ActorSpec } from '../machines/driver/driver.js';
import { stateName, type SomeModel } from '../machines/kit/model.js';
import type { Delivery } from '../machines/kit/port.js';

/** An XState actor behind its inbox, an RxJS stream. */
export class RunningActor {
  readonly address: string;
  readonly model: SomeModel;
  state = '';
  isChanging = false;
  readonly #listeners: (() => void)[] = [];
  readonly #inbox = new Subject<Delivery>();
  #actor: AnyActorRef;

  constructor(
    { address, model, context, state }: ActorSpec,
    private readonly inspect?: (event: InspectionEvent) => void,
  ) {
    this.address = address;
    this.model = model;
    this.#actor = state
      ? this.#resumed({ value: state, context })
      : this.#started(createActor(model.machine, { input: context }));
    this.#inbox.subscribe((delivery) => this.#actor.send(delivery));
  }

  get context(): unknown {
    return this.#snapshot.context;
  }

  beforeChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Returns the new state, if the event changed it. */
  receive(delivery: Delivery): string | undefined {
    for (const listener of this.#listeners) listener();
    this.isChanging = true;
    this.#inbox.next(delivery);
    this.isChanging = false;
    const { status, error, value } = this.#snapshot;
    // XState keeps a rule's exception in the snapshot, where it would go unseen.
    if (status === 'error') throw error;
    const state = stateName(value);
    return state === this.state ? undefined : (this.state = state);
  }

  save(): ActorSnapshot {
    return { value: this.#snapshot.value, context: this.context };
  }

  restore({ value, context }: ActorSnapshot): void {
    if (context === this.context && stateName(value) === this.state) return;
    for (const listener of this.#listeners) listener();
    this.#actor = this.#resumed({ value, context });
  }

  #resumed({ value, context }: ActorSnapshot): AnyActorRef {
    const { machine } = this.model;
    return this.#started(
      createActor(machine, { snapshot: machine.resolveState({ value: value as StateValue, context }) }),
    );
  }

  get #snapshot(): AnyMachineSnapshot {
    return this.#actor.getSnapshot() as AnyMachineSnapshot;
  }

  #started(actor: AnyActorRef): AnyActorRef {
    actor.subscribe({ error: () => undefined });
    if (this.inspect) actor.system.inspect(this.inspect);
    actor.start();
    this.state = stateName((actor.getSnapshot() as AnyMachineSnapshot).value);
    return actor;
  }
}
