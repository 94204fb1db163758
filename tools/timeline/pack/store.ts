import { gzipSync } from 'node:zlib';
import {
  EVENT_COLUMNS,
  STEPPED_COLUMNS,
  WIDE_COLUMNS,
  type Column,
  type EventColumn,
  type PageFacts,
  type TrackListing,
} from './page-data.js';

/** Repeats come soon after each other, so forgetting old texts costs little and bounds the memory. */
const MOST_TEXTS_REMEMBERED = 100_000;

interface Changes {
  readonly at: number[];
  readonly values: number[];
}

function packed(column: Column, values: readonly number[]): Uint8Array {
  const isWide = WIDE_COLUMNS.some((wide) => wide === column);
  const array = isWide ? new Float64Array(values) : new Int32Array(values);
  if (STEPPED_COLUMNS.includes(column))
    for (let at = array.length - 1; at > 0; at--) array[at] = (values[at] ?? 0) - (values[at - 1] ?? 0);
  return new Uint8Array(array.buffer);
}

/** Collects a log as columns of numbers, which a browser takes in without parsing each event. */
export class Store {
  readonly columns = Object.fromEntries(
    [...EVENT_COLUMNS, ...WIDE_COLUMNS].map((name): [string, number[]] => [name, []]),
  ) as Record<EventColumn, number[]>;
  readonly #names = new Map([['', 0]]);
  readonly #remembered = new Map<string, number>();
  readonly #texts = [Buffer.alloc(0)];
  readonly #textEnds = [0];
  readonly #tracks = new Map<string, Map<TrackListing['name'], Changes>>();

  name(name: string): number {
    let id = this.#names.get(name);
    if (id === undefined) this.#names.set(name, (id = this.#names.size));
    return id;
  }

  text(text: string | undefined): number {
    if (!text) return 0;
    let id = this.#remembered.get(text);
    if (id !== undefined) return id;
    if (this.#remembered.size >= MOST_TEXTS_REMEMBERED) this.#remembered.clear();
    this.#remembered.set(text, (id = this.#texts.length));
    const bytes = Buffer.from(text);
    this.#texts.push(bytes);
    this.#textEnds.push((this.#textEnds.at(-1) ?? 0) + bytes.length);
    return id;
  }

  /** The track takes this value with the event that was added last, or from the start if there is none. */
  change(actor: string, name: TrackListing['name'], value: string): void {
    let tracks = this.#tracks.get(actor);
    if (!tracks) this.#tracks.set(actor, (tracks = new Map()));
    let changes = tracks.get(name);
    if (!changes) tracks.set(name, (changes = { at: [], values: [] }));
    const at = this.columns.seq.length - 1;
    if (changes.at.at(-1) === at) changes.values.pop();
    else changes.at.push(at);
    changes.values.push(this.text(value));
  }

  /** Every part of the page's data by its name, compressed and in base 64: no user's text can show through. */
  parts(facts: Omit<PageFacts, 'names' | 'tracks'>): [name: string, base64: string][] {
    const all = [...this.#tracks].flatMap(([actor, tracks]) =>
      [...tracks].map(([name, changes]) => ({ actor, name, ...changes })),
    );
    let end = 0;
    const tracks = all.map(({ actor, name, at }) => ({ actor, name, start: end, end: (end += at.length) }));
    const columns: Record<Column, readonly number[]> = {
      ...this.columns,
      changeAt: all.flatMap(({ at }) => at),
      changeValue: all.flatMap(({ values }) => values),
      textEnd: this.#textEnds,
    };
    const part = (name: string, bytes: Uint8Array | string): [string, string] => [
      name,
      gzipSync(bytes, { level: 4 }).toString('base64'),
    ];
    return [
      part('facts', JSON.stringify({ ...facts, names: [...this.#names.keys()], tracks } satisfies PageFacts)),
      part('texts', Buffer.concat(this.#texts)),
      ...Object.entries(columns).map(([name, values]) => part(name, packed(name as Column, values))),
    ];
  }
}
