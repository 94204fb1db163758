import type { ActorSnapshot } from '../events/envelope.js';
import type { RunningActor } from './running-actor.js';

/** Notes what each actor was before each change, so that undoing costs only as much as what was done. */
export class Journal {
  readonly #entries: (readonly [RunningActor, ActorSnapshot])[] = [];
  #undoing = false;

  constructor(actors: Iterable<RunningActor>) {
    for (const actor of actors)
      actor.beforeChange(() => this.#undoing || this.#entries.push([actor, actor.save()]));
  }

  get length(): number {
    return this.#entries.length;
  }

  undoTo(length: number): void {
    this.#undoing = true;
    for (const [actor, earliest] of new Map(this.#entries.splice(length).reverse())) actor.restore(earliest);
    this.#undoing = false;
  }
}
