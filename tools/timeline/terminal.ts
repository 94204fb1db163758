import type { LoggedEvent } from '../../events/envelope.js';
import { InputError } from '../../events/input-error.js';
import type { LogReader } from '../../events/log/reader.js';
import { suggestion } from '../../events/nearest.js';
import { timeText } from '../../scenarios/duration.js';
import { extended, linksOf, type Chain } from './cause-chain.js';
import { orderedEvents } from './ordered-events.js';
import { counted, printable } from './event-text.js';
import { summaryText } from './summary.js';
import { checkActors, isAfter, passes, type TimelineFilter } from './filter.js';
import { findingOf, type Finding } from './tracks/finding.js';
import { RaceWatch } from './tracks/race-watch.js';

/** An event with the state that its target was in before it, and what stands out in it. */
export interface TimelineRow {
  readonly event: LoggedEvent;
  readonly stateBefore?: string;
  readonly finding?: Finding;
}

export function* timelineRows(
  log: LogReader,
  onSnapshot?: (timerCauses: readonly number[]) => void,
): Generator<TimelineRow, void> {
  const states = new Map(log.header.actors.map(({ address, state }) => [address, state]));
  const races = new RaceWatch();
  for (const event of orderedEvents(log, onSnapshot)) {
    const stateBefore = event.state && states.get(event.target);
    if (event.state) states.set(event.target, event.state);
    yield { event, stateBefore, finding: races.see(event) ?? findingOf(event) };
  }
}

export function rowText({ event, stateBefore, finding }: TimelineRow): string {
  const { seq, timeNs, source, target, type, state, data } = event;
  const summary = summaryText(type, data);
  const parts = [type, state && `[${stateBefore ?? '?'} → ${state}]`, summary];
  if (finding && finding.text !== summary) parts.push(finding.text);
  const route = printable(`${source} → ${target}`).padEnd(38);
  return `${String(seq).padStart(6)} ${timeText(timeNs).padStart(10)}  ${route} ${printable(parts.filter(Boolean).join('  '))}`;
}

/** A line for each event that passes the filter. */
export function* timelineLines(
  log: LogReader,
  filter: TimelineFilter,
  warn: (warning: string) => void,
): Generator<string, void> {
  checkActors(filter, log);
  const types = new Set<string>();
  let shown = 0;
  for (const row of timelineRows(log)) {
    if (isAfter(row.event, filter)) break;
    types.add(row.event.type);
    if (!passes(row.event, filter)) continue;
    shown++;
    yield rowText(row);
  }
  if (shown > 0 || types.size === 0) return;
  const absent = filter.types?.find((type) => !types.has(type));
  warn(printable(`no event passes the filters${absent ? suggestion(absent, [...types]) : ''}`));
}

function chainTo(log: LogReader, seq: number): Chain<TimelineRow> {
  let chains = new Map<number, Chain<TimelineRow> | undefined>();
  // A snapshot lies between two inputs, where only a timer can still refer to an earlier event.
  const forget = (timerCauses: readonly number[]): void => {
    chains = new Map(timerCauses.map((cause) => [cause, chains.get(cause)]));
  };
  let last = 0;
  for (const row of timelineRows(log, forget)) {
    const { type, source, target, timeNs, cause } = row.event;
    const before = cause === null ? undefined : chains.get(cause);
    const isTick = before && before.item.event.timeNs < timeNs;
    const repeats = ({ event }: TimelineRow): boolean =>
      event.type === type && event.source === source && event.target === target;
    const chain = extended(before, row, isTick ? repeats : undefined);
    last = row.event.seq;
    if (last === seq) return chain;
    if (last > seq) throw new InputError(`there is no event ${seq}`, { file: log.file });
    chains.set(last, chain);
  }
  throw new InputError(`there is no event ${seq}: the log ends at ${last}`, { file: log.file });
}

/** The event, and back from it each cause up to the input that set it off; oldest first. */
export function causeLines(log: LogReader, seq: number): string[] {
  return linksOf(chainTo(log, seq)).flatMap(({ item, skipped }) => [
    ...(skipped
      ? [`${'…'.padStart(6)}${' '.repeat(13)}${counted(skipped, 'more cause')}, as the timer repeats`]
      : []),
    rowText(item),
  ]);
}
