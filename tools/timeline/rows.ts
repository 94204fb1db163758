import type { LoggedEvent } from '../../events/envelope.js';
import type { LogReader } from '../../events/log/reader.js';
import { timeText } from '../../scenarios/duration.js';
import { printable } from './event-text.js';
import { orderedEvents } from './ordered-events.js';
import { summaryText } from './summary.js';
import { Finder } from './tracks/finder.js';
import type { Finding } from './tracks/finding.js';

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
  const finder = new Finder();
  for (const event of orderedEvents(log, onSnapshot)) {
    const stateBefore = event.state && states.get(event.target);
    if (event.state) states.set(event.target, event.state);
    yield { event, stateBefore, finding: finder.see(event) };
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
