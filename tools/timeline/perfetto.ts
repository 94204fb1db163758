import { CLOCK, LOG } from '../../events/address.js';
import type { LoggedEvent } from '../../events/envelope.js';
import type { LogReader } from '../../events/log/reader.js';
import { orderedEvents } from './ordered-events.js';
import { checkActors, isAfter, isBefore, passes, wantsActor, type TimelineFilter } from './filter.js';
import { textOf } from './payload.js';
import { EVENT_OFFSET_NS, STEP_NS, TraceFile } from './trace-file.js';
import type { Finding } from './tracks/finding.js';
import { isCounter, isMoment, type TrackName } from './tracks/track.js';
import { Tracker } from './tracks/tracker.js';

/** "continuous.queued" is `queued` inside `continuous`. Parallel regions cannot nest, so they share a slice. */
function slicesOf(name: TrackName, value: string): string[] {
  if (value === '') return [];
  if (name !== 'state') return [name === 'UPDHDR' ? name : `list ${value}`];
  return value.includes(' ') ? [value] : value.split('.');
}

function writeTrack(trace: TraceFile, actor: string, name: TrackName, value: string, atNs: number): void {
  const track = name === 'state' ? actor : `${actor} ${name}`;
  if (isCounter(name)) trace.counter(track, atNs, Number(value));
  else if (!isMoment(name)) trace.nest(track, atNs, slicesOf(name, value));
  else if (name === 'commit') trace.instant(track, atNs, `list ${value}`);
  else trace.instant(track, atNs, value === 'bottom' ? 'bottom field end' : name);
}

/** Writes events as slices, each with a flow from its cause. */
function eventWriter(trace: TraceFile): (event: LoggedEvent, atNs: number, finding?: Finding) => void {
  const written = new Map<number | null, { track: string; atNs: number }>();
  return ({ seq, source, target, cause, type, data }, stepNs, finding) => {
    const place = {
      track: target === LOG || target === CLOCK ? source : target,
      atNs: stepNs + EVENT_OFFSET_NS,
    };
    trace.event(place, type, { seq, source, target, data });
    if (finding) trace.instant('findings', place.atNs, finding.text, { seq, severity: finding.severity });
    const from = written.get(cause);
    if (from) trace.flow(seq, from, place);
    if (target !== LOG) written.set(seq, place);
  };
}

/** A log as trace-event JSON, which ui.perfetto.dev and Chrome's performance panel open. */
export function perfettoTrace(log: LogReader, filter: TimelineFilter = {}): Buffer {
  checkActors(filter, log);
  const trace = new TraceFile(textOf(log.header.board.name));
  const writeEvent = eventWriter(trace);
  let atNs: number | undefined;
  let endNs = 0;
  const tracker = new Tracker(log.header.actors, (actor, name, value) => {
    if (atNs !== undefined && wantsActor(actor, filter)) writeTrack(trace, actor, name, value, atNs);
  });
  for (const event of orderedEvents(log)) {
    if (isAfter(event, filter)) break;
    if (!isBefore(event, filter)) {
      if (atNs === undefined) {
        atNs = event.timeNs;
        tracker.restate();
      }
      // Viewers bind flows and nest slices by time alone, so events of one instant are spread out.
      atNs = Math.max(event.timeNs, atNs + STEP_NS);
      endNs = atNs + STEP_NS;
    }
    const finding = tracker.see(event);
    if (atNs !== undefined && passes(event, filter)) writeEvent(event, atNs, finding);
  }
  return trace.end(endNs + STEP_NS);
}
