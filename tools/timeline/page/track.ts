import { countUpTo } from '../search-sorted.js';
import type { Numbers } from './load.js';

/** A value that changes with certain events. Changes are numbered from 0, and events by their position. */
export class Track {
  constructor(
    /** The event of each change. */
    readonly at: Numbers,
    private readonly values: Numbers,
    private readonly text: (id: number) => string,
  ) {}

  get length(): number {
    return this.at.length;
  }

  value(change: number): string {
    return this.text(this.values[change] ?? 0);
  }

  /** The change that holds once the event has happened; -1 before the first. */
  changeAt(event: number): number {
    return countUpTo(this.at, event) - 1;
  }

  valueAt(event: number): string {
    return this.value(this.changeAt(event));
  }
}
