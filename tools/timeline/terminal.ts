import { addressMatches } from '../../events/address.js';
import type { LoggedEvent } from '../../events/envelope.js';
import { InputError } from '../../events/input-error.js';
import { isObject } from '../../events/json.js';
import type { LogReader } from '../../events/log/reader.js';
import { timeText } from '../../scenarios/duration.js';

export interface TimelineFilter {
  /** Events from or to any of these. */
  readonly actors?: readonly string[];
  /** Event types; a trailing `*` matches any ending. */
  readonly types?: readonly string[];
  readonly fromSeq?: number;
  readonly toSeq?: number;
  readonly fromNs?: number;
  readonly toNs?: number;
}

/** An event with the state that its target was in before it. */
export interface TimelineRow extends LoggedEvent {
  readonly stateBefore?: string;
}

const DETAIL_CHARACTERS = 100;

export function passes(
  event: LoggedEvent,
  { actors, types, fromSeq = 0, toSeq = Infinity, fromNs = 0, toNs = Infinity }: TimelineFilter,
): boolean {
  return (
    event.seq >= fromSeq &&
    event.seq <= toSeq &&
    event.timeNs >= fromNs &&
    event.timeNs <= toNs &&
    (!actors?.length ||
      actors.some((actor) => addressMatches(event.source, actor) || addressMatches(event.target, actor))) &&
    (!types?.length ||
      types.some((type) =>
        type.endsWith('*') ? event.type.startsWith(type.slice(0, -1)) : event.type === type,
      ))
  );
}

export function* timelineRows(log: LogReader, filter: TimelineFilter = {}): Generator<TimelineRow, void> {
  const states = new Map(log.header.actors.map(({ address, state }) => [address, state]));
  for (const event of log.events()) {
    if (event.seq > (filter.toSeq ?? Infinity)) return;
    if (passes(event, filter))
      yield event.state ? { ...event, stateBefore: states.get(event.target) } : event;
    if (event.state) states.set(event.target, event.state);
  }
}

/** The event, and back from it each cause up to the input that set it off; oldest first. */
export function causeChain(log: LogReader, seq: number): TimelineRow[] {
  const rows = new Map<number, TimelineRow>();
  for (const row of timelineRows(log, { toSeq: seq })) rows.set(row.seq, row);
  const chain: TimelineRow[] = [];
  for (
    let row = rows.get(seq);
    row;
    row = row.cause !== null && row.cause < row.seq ? rows.get(row.cause) : undefined
  )
    chain.push(row);
  if (chain.length === 0)
    throw new InputError(`there is no event ${seq}: the log ends at ${rows.size}`, { file: log.file });
  return chain.reverse();
}

function detail({ data }: LoggedEvent): string {
  if (!isObject(data) || Object.keys(data).length === 0) return '';
  if (typeof data.reason === 'string')
    return [data.errno ?? data.rule, data.reason].filter(Boolean).join(': ');
  const text = typeof data.op === 'string' ? data.op : JSON.stringify(data);
  return text.length > DETAIL_CHARACTERS ? `${text.slice(0, DETAIL_CHARACTERS)}…` : text;
}

export function rowText(row: TimelineRow): string {
  const change = row.state ? `[${row.stateBefore} → ${row.state}]` : '';
  const route = `${row.source} → ${row.target}`.padEnd(38);
  return `${String(row.seq).padStart(6)} ${timeText(row.timeNs).padStart(10)}  ${route} ${[row.type, change, detail(row)].filter(Boolean).join('  ')}`;
}
