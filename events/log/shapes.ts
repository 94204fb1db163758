/** What a reader may count on, whichever model wrote the log. */
import { isObject } from '../json.js';
import type { LogLine } from './format.js';

export function isLogLine(value: unknown): value is LogLine {
  if (!isObject(value)) return false;
  if ('snapshot' in value) return isObject(value.snapshot);
  if ('end' in value) return isObject(value.end);
  return (
    [value.seq, value.timeNs].every(Number.isSafeInteger) &&
    [value.source, value.target, value.type].every((field) => typeof field === 'string') &&
    (value.cause === null || Number.isSafeInteger(value.cause)) &&
    (value.state === undefined || typeof value.state === 'string')
  );
}

export function isHeader({ board, actors, seed, pace }: Readonly<Record<string, unknown>>): boolean {
  const hasText = (value: unknown, ...keys: string[]): boolean =>
    isObject(value) && keys.every((key) => typeof value[key] === 'string');
  const allHave = (items: unknown, ...keys: string[]): boolean =>
    Array.isArray(items) && items.every((item) => hasText(item, ...keys));
  return (
    typeof seed === 'number' &&
    typeof pace === 'string' &&
    allHave(actors, 'address', 'machine', 'state') &&
    isObject(board) &&
    hasText(board, 'name', 'driver') &&
    allHave(board.entities, 'name', 'kind') &&
    (board.entities as { pads: unknown }[]).every(({ pads }) => Array.isArray(pads)) &&
    allHave(board.links)
  );
}
