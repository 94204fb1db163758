import { countUpTo } from '../../search-sorted.js';
import { clamp } from '../dom.js';
import type { Numbers } from '../load.js';
import type { Run } from '../run.js';

export type Axis = 'time' | 'order';

/** The width of the lanes' names. */
export const GUTTER = 160;
/** What is drawn of a stretch with more changes than pixels. */
const GRAIN = 3;

/** The share of the view that may lie beyond the run's ends. The last states need room for their names. */
const MARGIN = { before: 0.014, after: 0.064 };

/** Time says little about a run whose events mostly share one instant. */
export function bestAxis(run: Run): Axis {
  const { timeNs } = run.columns;
  const middle = timeNs[run.length >> 1] ?? 0;
  return countUpTo(timeNs, middle) - countUpTo(timeNs, middle - 1) > run.length / 2 ? 'order' : 'time';
}

/** Which part of the run is in view. A place is a time or an event's position, by the axis. */
export class Scale {
  axis: Axis = 'time';
  from = 0;
  span = 1;
  /** Of the whole canvas. */
  width = 1000;

  constructor(readonly run: Run) {}

  get whole(): { from: number; span: number } {
    const [first, last] = [this.placeOf(0), this.placeOf(this.run.length - 1)];
    const span = Math.max(last - first, this.axis === 'time' ? 1000 : 4) / (1 - MARGIN.before - MARGIN.after);
    return { from: first - span * MARGIN.before, span };
  }

  get pixels(): number {
    return Math.max(this.width - GUTTER, 1);
  }

  placeOf(position: number): number {
    return this.axis === 'time' ? this.run.timeNs(position) : position;
  }

  xOfPlace(place: number): number {
    return GUTTER + ((place - this.from) / this.span) * this.pixels;
  }

  /** Kept near the canvas, which draws far-off shapes slowly or not at all. */
  xOf(position: number): number {
    return clamp(this.xOfPlace(this.placeOf(position)), -1000, this.width + 1000);
  }

  placeAt(x: number): number {
    return this.from + ((x - GUTTER) / this.pixels) * this.span;
  }

  /** The last event at or left of `x`; -1 if there is none. */
  eventAt(x: number): number {
    const place = this.placeAt(x);
    if (this.axis === 'time') return countUpTo(this.run.columns.timeNs, place) - 1;
    return clamp(Math.floor(place), -1, this.run.length - 1);
  }

  show(from: number, span: number): void {
    const { whole } = this;
    this.span = clamp(span, this.axis === 'time' ? 100 : 4, whole.span);
    const hidden = whole.span - this.span;
    const [least, most] = [whole.from + hidden * MARGIN.before, whole.from + hidden * (1 - MARGIN.after)];
    this.from = clamp(from, least, most);
  }

  fit(axis = this.axis): void {
    this.axis = axis;
    this.show(-Infinity, Infinity);
  }

  /** Keeps what is at `x` where it is. */
  zoom(factor: number, x: number): void {
    const place = this.placeAt(x);
    this.show(this.from, this.span / factor);
    this.show(place - ((x - GUTTER) / this.pixels) * this.span, this.span);
  }

  pan(pixels: number): void {
    this.show(this.from + (pixels / this.pixels) * this.span, this.span);
  }

  centre(place: number, span = this.span): void {
    this.show(place - span / 2, span);
  }

  /**
   * Visits the stretch from each of some events to the next, for those in view. Stretches that are narrower than
   * `grain` go together as a crowd, so the work depends on the width of the view and not on the length of the run.
   */
  walk(
    events: Numbers,
    visit: (entry: number, left: number, right: number, isCrowd: boolean) => void,
    grain = GRAIN,
  ): void {
    const entryAt = (x: number): number => countUpTo(events, this.eventAt(x)) - 1;
    const xOf = (entry: number): number =>
      entry < events.length ? this.xOf(events[entry] ?? 0) : this.width + 1;
    for (let entry = Math.max(entryAt(GUTTER), 0), left; (left = xOf(entry)) <= this.width;) {
      const next = xOf(entry + 1) - left >= grain ? entry + 1 : Math.max(entry + 1, entryAt(left + grain));
      visit(entry, left, xOf(next), next > entry + 1);
      entry = next;
    }
  }
}
