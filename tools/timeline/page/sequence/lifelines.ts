import { USER } from '../../../../events/address.js';
import { svg } from '../dom.js';
import { toneOf } from '../looks.js';
import { endOf } from '../names.js';
import type { Run } from '../run.js';
import { fitted } from '../text-width.js';
import { isRecord, MARGIN, ROW_HEIGHT, type Columns } from './row.js';

export const HEAD_HEIGHT = 34;
export const NARROWEST_COLUMN = 84;
const WIDEST_COLUMN = 230;

/** Who sends or receives some of these events, from user space inwards. */
export function actorsOf(run: Run, positions: Int32Array): string[] {
  const { source, target } = run.columns;
  const takesPart = new Uint8Array(run.facts.names.length);
  for (const position of positions) takesPart[source[position] ?? 0] = takesPart[target[position] ?? 0] = 1;
  const names = new Set(run.facts.names.filter((name, id) => takesPart[id] && !isRecord(name)));
  const listed = [USER, ...run.facts.actors.map(({ address }) => address)];
  return [...new Set([...listed.filter((name) => names.has(name)), ...names])];
}

export class Lifelines implements Columns {
  readonly width: number;
  readonly #step: number;

  constructor(
    private readonly run: Run,
    private readonly actors: readonly string[],
    room: number,
  ) {
    this.#step = Math.max(NARROWEST_COLUMN, Math.min(WIDEST_COLUMN, (room - MARGIN) / (actors.length + 0.4)));
    this.width = Math.max(room, Math.floor(MARGIN + this.#step * actors.length));
  }

  xOf(actor: string): number {
    return Math.round(
      MARGIN +
        Math.min(this.#step / 2, this.actors[0] === USER ? 20 : 90) +
        Math.max(this.actors.indexOf(actor), 0) * this.#step,
    );
  }

  head(): SVGElement {
    const room = this.#step - 8;
    const names = this.actors.map((actor) => {
      const [x, { kind, name }] = [this.xOf(actor), this.run.shortName(actor)];
      return svg(
        'g',
        {},
        svg('title', {}, actor),
        svg('text', { class: 'kind', x, y: 12 }, fitted(kind, room)),
        svg('text', { x, y: kind ? 26 : 21 }, fitted(name, room, true, endOf)),
      );
    });
    return svg('g', { class: 'head' }, svg('rect', { width: this.width, height: HEAD_HEIGHT }), ...names);
  }

  /** A lifeline is thin while its actor rests, and changes where an event's arrow meets it. */
  lines(positions: Int32Array, firstTop: number): SVGElement[] {
    const bottom = firstTop + positions.length * ROW_HEIGHT;
    return this.actors.flatMap((actor) => {
      const track = this.run.track(actor, 'state');
      const stretches = [{ y: firstTop, tone: toneOf(track?.valueAt((positions[0] ?? 0) - 1) ?? '') }];
      positions.forEach((position, row) => {
        const tone = toneOf(track?.valueAt(position) ?? '');
        if (tone !== stretches.at(-1)?.tone)
          stretches.push({ y: firstTop + (row + 1) * ROW_HEIGHT - 8, tone });
      });
      return stretches.map(({ y, tone }, at) => {
        const width = tone === 'rest' ? 1 : 5;
        const height = (stretches[at + 1]?.y ?? bottom) - y;
        return svg('rect', { class: `life ${tone}`, x: this.xOf(actor) - (width - 1) / 2, y, width, height });
      });
    });
  }
}
