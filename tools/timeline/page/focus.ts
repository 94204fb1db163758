import { addressMatches, CLOCK, LOG } from '../../../events/address.js';
import { typeMatches } from '../event-text.js';
import { countUpTo, positionOf } from '../search-sorted.js';
import type { Numbers } from './load.js';
import type { Run } from './run.js';
import { matcher } from './search.js';

export type Change = 'selection' | 'filter' | 'search';
export type Direction = 1 | -1;

/** What the reader has selected, filtered and searched for. Every view follows it. */
export class Focus {
  /** -1 only if the log has no events. */
  selected = -1;
  effects: readonly number[] = [];
  /** The events that pass the filter, and those of them that the search finds. */
  shown: Int32Array = new Int32Array();
  found: Int32Array = new Int32Array();
  query = '';
  readonly hiddenActors = new Set<string>();
  readonly hiddenTypes = new Set<string>();
  readonly #listeners: ((change: Change) => void)[] = [];

  constructor(readonly run: Run) {
    const { names, actors, shownActors, shownTypes } = run.facts;
    for (const name of [...names, ...actors.map(({ address }) => address)]) {
      if (shownActors.length && !shownActors.some((asked) => addressMatches(name, asked)))
        this.hiddenActors.add(name);
      if (shownTypes.length && !shownTypes.some((pattern) => typeMatches(name, pattern)))
        this.hiddenTypes.add(name);
    }
    this.refilter();
  }

  onChange(listener: (change: Change) => void): void {
    this.#listeners.push(listener);
  }

  select(position: number | undefined): void {
    if (position === undefined || position < 0 || position >= this.run.length) return;
    this.selected = position;
    this.effects = this.run.effects(position);
    this.#tell('selection');
  }

  /** Selects the next or the previous of some events, going round at the ends if `wraps`. */
  step(among: Numbers, direction: Direction, wraps = false): void {
    const next = direction > 0 ? countUpTo(among, this.selected) : countUpTo(among, this.selected - 1) - 1;
    this.select(wraps ? among.at(next % among.length) : among[next]);
  }

  isShown(position: number): boolean {
    return positionOf(this.shown, position) >= 0;
  }

  /** Call it after changing what is hidden. */
  refilter(): void {
    const { source, target, type } = this.run.columns;
    const { names, shownActors } = this.run.facts;
    // Records and waits follow their sender, unless the page was made to show just them.
    const counts = (name: string): boolean => (name !== LOG && name !== CLOCK) || shownActors.includes(name);
    const actors = names.map((name) => counts(name) && !this.hiddenActors.has(name));
    const types = names.map((name) => !this.hiddenTypes.has(name));
    this.shown = this.run.where(
      (at) => !!(types[type[at] ?? 0] && (actors[source[at] ?? 0] || actors[target[at] ?? 0])),
    );
    this.#tell('filter');
    this.search(this.query);
  }

  search(query: string): void {
    this.query = query;
    this.found = query ? this.shown.filter(matcher(this.run, query)) : new Int32Array();
    this.#tell('search');
  }

  #tell(change: Change): void {
    for (const listener of this.#listeners) listener(change);
  }
}
