import { countUpTo, positionOf } from '../../search-sorted.js';
import { byId, clamp, classes, oncePerFrame, svg } from '../dom.js';
import type { Focus } from '../focus.js';
import { actorsOf, HEAD_HEIGHT, Lifelines, NARROWEST_COLUMN } from './lifelines.js';
import { causalArrow, MARGIN, ROW_HEIGHT, sequenceRow } from './row.js';

/** Browsers cannot scroll much further, so a longer sequence moves faster than its scroll bar. */
const LONGEST_SCROLL = 8_000_000;
const MOST_ARROWS = 40;

/** The events in order, as a sequence diagram. Only the rows in view exist. */
export class SequenceView {
  readonly #scroller = byId('sequence', HTMLElement);
  readonly #svg = byId('sequence-svg', SVGSVGElement);
  readonly #length = byId('sequence-length', HTMLElement);
  readonly #redraw = oncePerFrame(() => this.#draw());
  #actors: string[];
  /** How far down the rows are scrolled, and where the scroll bar was left for that. */
  #offset = 0;
  #barAt = 0;

  constructor(private readonly focus: Focus) {
    this.#actors = actorsOf(focus.run, focus.shown);
    focus.onChange((change) => {
      if (change === 'filter') this.#actors = actorsOf(focus.run, focus.shown);
      if (change !== 'search') this.#reveal();
      this.#redraw();
    });
    this.#scroller.addEventListener('scroll', () => {
      const { scrollTop } = this.#scroller;
      if (scrollTop === this.#barAt) return;
      this.#offset = (this.#barAt = scrollTop) * this.#gearing;
      this.#redraw();
    });
    // On the press, since a redraw before the release would swallow a click.
    this.#svg.addEventListener('pointerdown', ({ target }) => {
      if (target instanceof SVGElement && target.dataset.position)
        focus.select(Number(target.dataset.position));
    });
    new ResizeObserver(() => {
      this.#reveal();
      this.#redraw();
    }).observe(this.#scroller);
  }

  get #room(): number {
    return Math.max(this.#scroller.clientHeight - HEAD_HEIGHT, 0);
  }

  get #overflow(): number {
    return Math.max(this.focus.shown.length * ROW_HEIGHT + 8 - this.#room, 0);
  }

  get #gearing(): number {
    return Math.max(this.#overflow / LONGEST_SCROLL, 1);
  }

  #rowOf(position: number): number {
    return countUpTo(this.focus.shown, position - 1);
  }

  /** A step to a neighbour scrolls just enough; a jump puts the row in the middle. */
  #reveal(): void {
    const [top, room] = [this.#rowOf(this.focus.selected) * ROW_HEIGHT, this.#room];
    const margin = Math.min(ROW_HEIGHT, room / 4);
    const nearest = clamp(this.#offset, top + ROW_HEIGHT + margin - room, top - margin);
    const middle = top - Math.floor(room / 2 / ROW_HEIGHT) * ROW_HEIGHT;
    this.#offset = clamp(
      Math.abs(nearest - this.#offset) > 2 * ROW_HEIGHT ? middle : nearest,
      0,
      this.#overflow,
    );
    this.#svg.setAttribute('height', String(this.#scroller.clientHeight));
    this.#length.style.height = `${this.#overflow / this.#gearing}px`;
    this.#scroller.scrollTop = this.#offset / this.#gearing;
    this.#barAt = this.#scroller.scrollTop;
  }

  #draw(): void {
    const { run, shown, selected, effects, found } = this.focus;
    const first = Math.floor(this.#offset / ROW_HEIGHT);
    const positions = shown.subarray(first, first + Math.ceil(this.#room / ROW_HEIGHT) + 1);
    const topOf = (row: number): number =>
      clamp(Math.round(HEAD_HEIGHT + row * ROW_HEIGHT - this.#offset), -500, this.#room + 500);
    const room = this.#scroller.clientWidth;
    // Where not all actors fit, those in the rows in view get the room.
    const allFit = MARGIN + this.#actors.length * NARROWEST_COLUMN <= room;
    const lifelines = new Lifelines(run, allFit ? this.#actors : actorsOf(run, positions), room);
    const rows = [...positions].map((position, at) => {
      const marks = classes(position === selected && 'selected', positionOf(found, position) >= 0 && 'match');
      const [y, before] = [topOf(first + at), positions[at - 1]];
      const isNewInstant = before === undefined || run.timeNs(before) !== run.timeNs(position);
      return {
        band: svg('rect', {
          class: `band ${marks}`,
          x: -1,
          y: y + 0.5,
          width: lifelines.width + 2,
          height: ROW_HEIGHT,
          'data-position': position,
        }),
        row: sequenceRow(run.event(position), y, lifelines, marks, isNewInstant),
      };
    });
    const arrows = [
      [run.cause(selected), selected],
      ...effects.slice(0, MOST_ARROWS).map((effect) => [selected, effect]),
    ]
      .filter((ends) => ends.every((end) => this.focus.isShown(end)))
      .map(([from = 0, to = 0]) => causalArrow(topOf(this.#rowOf(from)), topOf(this.#rowOf(to))));
    const nothing = run.length ? 'No event passes the filter.' : 'There are no events.';
    this.#svg.setAttribute('width', String(lifelines.width));
    this.#svg.replaceChildren(
      ...rows.map(({ band }) => band),
      ...lifelines.lines(positions, topOf(first)),
      ...rows.map(({ row }) => row),
      ...arrows,
      shown.length ? lifelines.head() : svg('text', { x: 12, y: 24 }, nothing),
    );
  }
}
