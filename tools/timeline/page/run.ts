import { CLOCK, LOG, USER } from '../../../events/address.js';
import type { PageFacts, TrackListing } from '../pack/page-data.js';
import { SEVERITIES, type Finding } from '../tracks/finding.js';
import type { PageData } from './load.js';
import { namer, type ShortName } from './names.js';
import { Track } from './track.js';

const MOST_TEXTS_CACHED = 10_000;

/** One event, unpacked. The page knows events by their position; `seq` is only for people. */
export interface RunEvent {
  readonly position: number;
  readonly seq: number;
  readonly timeNs: number;
  readonly source: string;
  readonly target: string;
  readonly type: string;
  /** Empty if the event left the state alone. */
  readonly state: string;
  readonly data: unknown;
  /** -1 if it has none on this page. */
  readonly cause: number;
  readonly finding: Finding | undefined;
}

/** The log, as the views read it. */
export class Run {
  readonly facts: PageFacts;
  readonly columns: PageData['columns'];
  readonly length: number;
  /** Every event with a finding, and those of them that are problems. */
  readonly findings: Int32Array;
  readonly problems: Int32Array;
  readonly shortName: (address: string) => ShortName;
  readonly #texts: Uint8Array;
  readonly #decoder = new TextDecoder();
  readonly #cache = new Map<number, string>();
  readonly #tracks = new Map<string, Track>();

  constructor({ facts, columns, texts }: PageData) {
    this.facts = facts;
    this.columns = columns;
    this.length = columns.seq.length;
    this.shortName = namer(facts.actors.map(({ address }) => address));
    this.#texts = texts;
    for (const { actor, name, start, end } of facts.tracks)
      this.#tracks.set(
        `${name}\n${actor}`,
        new Track(columns.changeAt.subarray(start, end), columns.changeValue.subarray(start, end), (id) =>
          this.#cachedText(id),
        ),
      );
    this.findings = this.where((position) => columns.severity[position] !== 0);
    this.problems = this.findings.filter((position) => this.severity(position) !== 'note');
  }

  /** The positions of the events that pass a test. */
  where(passes: (position: number) => boolean): Int32Array {
    const found = new Int32Array(this.length);
    let count = 0;
    for (let position = 0; position < this.length; position++)
      if (passes(position)) found[count++] = position;
    return found.slice(0, count);
  }

  name(id: number | undefined): string {
    return this.facts.names[id ?? 0] ?? '';
  }

  text(id: number | undefined): string {
    const { textEnd } = this.columns;
    return id ? this.#decoder.decode(this.#texts.subarray(textEnd[id - 1], textEnd[id])) : '';
  }

  track(actor: string, name: TrackListing['name']): Track | undefined {
    return this.#tracks.get(`${name}\n${actor}`);
  }

  timeNs(position: number): number {
    return this.columns.timeNs[Math.max(position, 0)] ?? 0;
  }

  cause(position: number): number {
    const distance = this.columns.cause[position];
    return distance ? position - distance : -1;
  }

  effects(position: number): number[] {
    const found: number[] = [];
    const { cause } = this.columns;
    for (let at = position + 1; at < cause.length; at++) if (cause[at] === at - position) found.push(at);
    return found;
  }

  severity(position: number): Finding['severity'] | undefined {
    return SEVERITIES[(this.columns.severity[position] ?? 0) - 1];
  }

  /** The actor that an event is about: its target, unless that only listens. */
  subject(position: number): string {
    const target = this.name(this.columns.target[position]);
    return target === LOG || target === CLOCK || target === USER
      ? this.name(this.columns.source[position])
      : target;
  }

  event(position: number): RunEvent {
    const { seq, source, target, type, state, payload, finding } = this.columns;
    const [json, severity] = [this.text(payload[position]), this.severity(position)];
    return {
      position,
      seq: seq[position] ?? 0,
      timeNs: this.timeNs(position),
      source: this.name(source[position]),
      target: this.name(target[position]),
      type: this.name(type[position]),
      state: this.name(state[position]),
      data: json ? JSON.parse(json) : undefined,
      cause: this.cause(position),
      finding: severity && { severity, text: this.text(finding[position]) },
    };
  }

  #cachedText(id: number): string {
    let text = this.#cache.get(id);
    if (text !== undefined) return text;
    if (this.#cache.size >= MOST_TEXTS_CACHED) this.#cache.clear();
    this.#cache.set(id, (text = this.text(id)));
    return text;
  }
}
