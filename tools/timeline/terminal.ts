import type { LogReader } from '../../events/log/reader.js';
import { suggestion } from '../../events/nearest.js';
import { printable } from './event-text.js';
import { checkActors, isAfter, passes, type TimelineFilter } from './filter.js';
import { rowText, timelineRows } from './rows.js';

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
