import { actorName, addressMatches, CLOCK, LOG, NO_DEVICE, USER } from '../../events/address.js';
import type { LoggedEvent } from '../../events/envelope.js';
import { InputError } from '../../events/input-error.js';
import type { LogReader } from '../../events/log/reader.js';
import { suggestion } from '../../events/nearest.js';
import { printable, typeMatches } from './event-text.js';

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

export function isBefore({ seq, timeNs }: LoggedEvent, { fromSeq = 0, fromNs = 0 }: TimelineFilter): boolean {
  return seq < fromSeq || timeNs < fromNs;
}

export function isAfter(event: LoggedEvent, { toSeq = Infinity, toNs = Infinity }: TimelineFilter): boolean {
  return event.seq > toSeq || event.timeNs > toNs;
}

export function wantsActor(address: string, { actors }: TimelineFilter): boolean {
  return !actors?.length || actors.some((actor) => addressMatches(address, actor));
}

export function passes(event: LoggedEvent, filter: TimelineFilter): boolean {
  return (
    !isBefore(event, filter) &&
    !isAfter(event, filter) &&
    (wantsActor(event.source, filter) || wantsActor(event.target, filter)) &&
    (!filter.types?.length || filter.types.some((pattern) => typeMatches(event.type, pattern)))
  );
}

/** Refuses an actor that none of the logs has, which would otherwise select nothing in silence. */
export function checkActors({ actors = [] }: TimelineFilter, log: LogReader, ...others: LogReader[]): void {
  const listed = [log, ...others].flatMap(({ header }) => header.actors.map(({ address }) => address));
  const addresses = [...new Set([USER, ...listed, CLOCK, LOG, NO_DEVICE])];
  const unknown = actors.find((actor) => !addresses.some((address) => addressMatches(address, actor)));
  if (unknown === undefined) return;
  const known = unknown.includes(':') ? addresses : [...addresses.map(actorName), ...addresses];
  const help = suggestion(unknown, known) || `; its actors are ${addresses.join(', ')}`;
  throw new InputError(printable(`the log has no actor "${unknown}"${help}`), { file: log.file });
}
