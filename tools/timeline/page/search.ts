import { ownWording } from '../summary.js';
import type { Run } from './run.js';

/** Remembers each answer, since a million events share a few thousand names and texts. */
function remembering(
  count: number,
  test: (id: number, position: number) => boolean,
): (id: number | undefined, position: number) => boolean {
  const answers = new Int8Array(count);
  return (id, position) => !!id && (answers[id] ||= test(id, position) ? 1 : -1) > 0;
}

/** Tests events for a piece of text: in their names, payload and finding, and as the sequence words them. */
export function matcher(run: Run, query: string): (position: number) => boolean {
  const wanted = query.toLowerCase();
  const holds = (text: string): boolean => text.toLowerCase().includes(wanted);
  // Payloads hold addresses and register values in decimal.
  const number = /^0x[\da-f]{1,8}$/.test(wanted) ? new RegExp(`[:,[]${Number(wanted)}[,\\]}]`) : undefined;
  const { source, target, type, state, payload, finding, textEnd } = run.columns;
  const inName = remembering(run.facts.names.length, (id) => holds(run.name(id)));
  const inFinding = remembering(textEnd.length, (id) => holds(run.text(id)));
  const inPayload = remembering(textEnd.length, (id, position) => {
    const json = run.text(id);
    return holds(json) || !!number?.test(json) || holds(ownWording(run.name(type[position]), json));
  });
  return (at) =>
    inName(type[at], at) ||
    inName(source[at], at) ||
    inName(target[at], at) ||
    inName(state[at], at) ||
    inFinding(finding[at], at) ||
    inPayload(payload[at], at);
}
