import type { LogReader } from '../../events/log/reader.js';
import { isAfter, passes, wantsActor, type TimelineFilter } from './filter.js';
import { timelineRows, type TimelineRow } from './rows.js';

const MOST_FINDINGS = 1000;

/** One side of a comparison: hands out its events, and keeps a tally of them. */
export class DiffRun {
  count = 0;
  timeNs = 0;
  readonly states = new Map<string, string>();
  readonly types = new Map<string, number>();
  /** Each distinct problem, with the first event that has it. */
  readonly findings = new Map<string, number>();
  readonly #rows: Generator<TimelineRow, void>;

  constructor(
    log: LogReader,
    private readonly filter: TimelineFilter,
  ) {
    for (const { address, state } of log.header.actors) this.#enter(address, state);
    this.#rows = timelineRows(log);
  }

  next(): TimelineRow | undefined {
    for (let row; (row = this.#rows.next().value);) {
      const { event, finding } = row;
      if (isAfter(event, this.filter)) break;
      if (event.state) this.#enter(event.target, event.state);
      if (!passes(event, this.filter)) continue;
      this.count++;
      this.timeNs = event.timeNs;
      this.types.set(event.type, (this.types.get(event.type) ?? 0) + 1);
      const isNew = finding && finding.severity !== 'note' && !this.findings.has(finding.text);
      if (isNew && this.findings.size < MOST_FINDINGS) this.findings.set(finding.text, event.seq);
      return row;
    }
    this.#rows.return();
    return undefined;
  }

  /** Reads to the end, and gives the first few rows on the way. */
  rest(most: number): TimelineRow[] {
    const rows: TimelineRow[] = [];
    for (let row; (row = this.next());) if (rows.length < most) rows.push(row);
    return rows;
  }

  #enter(address: string, state: string): void {
    if (wantsActor(address, this.filter)) this.states.set(address, state);
  }
}
