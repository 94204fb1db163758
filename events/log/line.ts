import type { LoggedEvent } from '../envelope.js';

/** Addresses, types and states are few, and come back all the time. */
const quotedNames = new Map<string, string>();
const MOST_NAMES_KEPT = 50_000;

function quoted(name: string): string {
  let text = quotedNames.get(name);
  if (text === undefined) {
    if (quotedNames.size >= MOST_NAMES_KEPT) quotedNames.clear();
    quotedNames.set(name, (text = JSON.stringify(name)));
  }
  return text;
}

/** What JSON.stringify gives for an event, in about half the time. */
export function eventLine({ seq, timeNs, source, target, cause, type, data, state }: LoggedEvent): string {
  let line = `{"seq":${seq},"timeNs":${timeNs},"source":${quoted(source)},"target":${quoted(target)},"cause":${cause},"type":${quoted(type)}`;
  if (data !== undefined) line += `,"data":${JSON.stringify(data)}`;
  return state === undefined ? `${line}}` : `${line},"state":${quoted(state)}}`;
}
