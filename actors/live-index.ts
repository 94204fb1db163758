import type { ActorIndex } from '../machines/driver/view.js';
import type { RunningActor } from './running-actor.js';

/** Keeps an index up to date by looking again only at the actors that have changed since it was last asked. */
export class LiveIndex {
  readonly #holders = new Map<string, Set<string>>();
  readonly #keys = new Map<RunningActor, readonly string[]>();
  readonly #changed: Set<RunningActor>;

  constructor(
    private readonly index: ActorIndex,
    actors: readonly RunningActor[],
  ) {
    this.#changed = new Set(actors);
    for (const actor of actors) actor.beforeChange(() => this.#changed.add(actor));
  }

  find(key: string): string | undefined {
    for (const actor of this.#changed) {
      this.#refresh(actor);
      // One that asks in the middle of its own transition has yet to change.
      if (!actor.isChanging) this.#changed.delete(actor);
    }
    const [address] = this.#holders.get(key) ?? [];
    return address;
  }

  #refresh(actor: RunningActor): void {
    const [before = [], keys] = [this.#keys.get(actor), this.index.keysOf(actor.context as never)];
    for (const key of before) this.#holders.get(key)?.delete(actor.address);
    for (const key of keys)
      this.#holders.set(key, (this.#holders.get(key) ?? new Set<string>()).add(actor.address));
    this.#keys.set(actor, keys);
  }
}
