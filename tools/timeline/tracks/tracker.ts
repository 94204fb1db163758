import { actorName, dlmAddress } from '../../../events/address.js';
import type { LoggedEvent } from '../../../events/envelope.js';
import type { ActorListing } from '../../../events/log/format.js';
import { fieldsOf, numberOf, numbersOf } from '../payload.js';
import { Finder } from './finder.js';
import type { Finding } from './finding.js';
import { isMoment, SLOTS, type TrackName, type TrackSink } from './track.js';

/** A WPF's hardware shares its manager's tracks. */
export const managerAddress = (address: string): string => dlmAddress(Number(actorName(address)));

/** Turns events into values over time. The page and the Perfetto trace both draw these. */
export class Tracker {
  readonly #finder = new Finder();
  readonly races = this.#finder.races;
  readonly #values = new Map<string, Map<TrackName, string>>();
  /** By manager: the header address that it wrote last, until its slots tell whose that is. */
  readonly #written = new Map<string, number | undefined>();
  readonly #listAt = new Map<string, number | undefined>();

  constructor(
    actors: readonly ActorListing[],
    private readonly sink: TrackSink,
  ) {
    for (const { address, state } of actors) this.#set(address, 'state', state);
  }

  valueOf(actor: string, name: TrackName): string {
    return this.#values.get(actor)?.get(name) ?? '';
  }

  /** Gives the sink every value again, for a view that starts in the middle of a log. */
  restate(): void {
    for (const [actor, values] of this.#values)
      for (const [name, value] of values) this.sink(actor, name, value);
  }

  see(event: LoggedEvent): Finding | undefined {
    const finding = this.#finder.see(event);
    if (event.state) this.#set(event.target, 'state', event.state);
    this.#follow(event);
    return finding;
  }

  #follow({ type, source, target, data }: LoggedEvent): void {
    const fields = fieldsOf(data);
    switch (type) {
      case 'dlm.slots': {
        const display = this.races.display(source);
        for (const slot of SLOTS) this.#set(source, slot, display[slot]);
        this.#set(source, 'free lists', numberOf(fields.freeLists));
        if (fields.freeCommands || this.valueOf(source, 'free commands'))
          this.#set(source, 'free commands', numberOf(fields.freeCommands));
        const address = this.#written.get(source);
        if (address !== undefined) this.#listAt.set(`${source} ${address}`, display.queued ?? display.active);
        this.#written.delete(source);
        return;
      }
      case 'list.commit':
        return this.#set(target, 'commit', numberOf(fields.list));
      case 'pool.level':
        return this.#set(source, 'free bodies', numberOf(fields.freeBodies));
      case 'hw.power_on':
      case 'hw.reset':
        this.#set(managerAddress(target), 'fetched', '');
        return this.#set(managerAddress(target), 'UPDHDR', '');
      case 'dlm.reset':
        return this.#set(target, 'fetched', '');
      case 'hw.write_header':
        this.#written.set(managerAddress(target), numberOf(fields.address));
        return this.#set(managerAddress(target), 'UPDHDR', 'set');
      case 'hw.fetched': {
        const manager = managerAddress(source);
        const list = this.#listAt.get(`${manager} ${numbersOf(fields.headers)[0]}`);
        // A fetch that starts further down a chain is still of the list that heads it.
        if (this.valueOf(manager, 'UPDHDR')) this.#set(manager, 'fetched', list);
        return this.#set(manager, 'UPDHDR', '');
      }
      case 'hw.frame_end':
        return this.#set(managerAddress(target), 'frame end', fields.bottomField ? 'bottom' : 'frame');
      case 'dlm.frame_end':
        // A single-shot list is done at its frame end; a continuous one runs again.
        if (this.valueOf(target, 'state').startsWith('singleShot')) this.#set(target, 'fetched', '');
    }
  }

  #set(actor: string, name: TrackName, given: string | number | undefined): void {
    const value = String(given ?? '');
    if (!isMoment(name)) {
      let values = this.#values.get(actor);
      if (!values) this.#values.set(actor, (values = new Map()));
      if (values.get(name) === value) return;
      values.set(name, value);
    }
    this.sink(actor, name, value);
  }
}
