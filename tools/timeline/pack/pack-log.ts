import path from 'node:path';
import type { LoggedEvent } from '../../../events/envelope.js';
import type { LogReader } from '../../../events/log/reader.js';
import type { Driver } from '../../../machines/driver/driver.js';
import { builtInCharts } from '../charts/built-in.js';
import { orderedEvents } from '../ordered-events.js';
import { isAfter, isBefore, type TimelineFilter } from '../filter.js';
import { itemsOf, textOf } from '../payload.js';
import { positionOf } from '../search-sorted.js';
import { SEVERITIES, type Finding } from '../tracks/finding.js';
import { isMoment } from '../tracks/track.js';
import { Tracker } from '../tracks/tracker.js';
import { orderedActors } from './actor-order.js';
import { chartDrawings } from './chart-drawings.js';
import { GraphHistory } from './graph-history.js';
import { ListRecords } from './list-records.js';
import { replayAlong } from './replay-along.js';
import { Store } from './store.js';

export interface PackedLog {
  readonly title: string;
  readonly parts: readonly (readonly [name: string, base64: string])[];
  readonly warnings: readonly string[];
}

function addEvent(
  store: Store,
  { seq, timeNs, cause, source, target, type, state, data }: LoggedEvent,
): void {
  const { columns } = store;
  const last = columns.seq.length - 1;
  const causeAt = cause === null ? -1 : columns.seq[last] === cause ? last : positionOf(columns.seq, cause);
  columns.cause.push(causeAt < 0 ? 0 : last + 1 - causeAt);
  columns.seq.push(seq);
  columns.timeNs.push(timeNs);
  columns.source.push(store.name(source));
  columns.target.push(store.name(target));
  columns.type.push(store.name(type));
  columns.state.push(store.name(state ?? ''));
  columns.payload.push(store.text(JSON.stringify(data)));
  columns.list.push(0);
}

function addFinding(store: Store, finding: Finding | undefined): void {
  store.columns.finding.push(store.text(finding?.text));
  store.columns.severity.push(finding ? SEVERITIES.indexOf(finding.severity) + 1 : 0);
}

/** Passes the log's events on, having stored those in the range. Earlier ones still set the first states. */
function* storing(log: LogReader, store: Store, filter: TimelineFilter): Generator<LoggedEvent, void> {
  const tracker = new Tracker(log.header.actors, (actor, name, value) => {
    if (!isMoment(name) || store.columns.seq.length > 0) store.change(actor, name, value);
  });
  const lists = new ListRecords(store, tracker);
  for (const event of orderedEvents(log)) {
    if (isAfter(event, filter)) return;
    const isShown = !isBefore(event, filter);
    if (isShown) addEvent(store, event);
    const finding = tracker.see(event);
    if (isShown) addFinding(store, finding);
    lists.see(event, store.columns.seq.length - 1);
    yield event;
  }
}

/** Reads a log once, and makes of it all that the page shows. */
export function packLog(log: LogReader, filter: TimelineFilter, drivers: readonly Driver[]): PackedLog {
  const { header } = log;
  const store = new Store();
  const history = new GraphHistory(store);
  const events = storing(log, store, filter);
  const hasGraph = itemsOf(header.board.entities).length > 0;
  const lost = hasGraph
    ? replayAlong(header, drivers, events, (view, changed) => history.look(view, changed))
    : null;
  while (!events.next().done);

  const graph = { ...history.result(), lost };
  const machines = new Set(header.actors.map(({ machine }) => machine));
  const title = path.basename(log.file);
  const parts = store.parts({
    title,
    board: textOf(header.board.name),
    // The reader's warning holds the log's path, which has no place in a bug report.
    warnings: log.warning ? ['The log has no end mark: the run was cut short.'] : [],
    actors: orderedActors(header.actors, graph.drawing),
    charts: [...builtInCharts()]
      .filter(([name]) => machines.has(name))
      .flatMap(([name, chart]) => chartDrawings(chart).map((drawing) => [name, drawing] as const)),
    graph,
    shownActors: filter.actors ?? [],
    shownTypes: filter.types ?? [],
  });
  const where = lost?.seq ? ` from event ${lost.seq} on` : '';
  return {
    title,
    parts,
    warnings: lost ? [`${log.file}: the page has no media graph${where}: ${lost.reason}`] : [],
  };
}
