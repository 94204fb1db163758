import { isDeepStrictEqual } from 'node:util';
import { isObject, own } from '../../events/json.js';
import { shortened } from './event-text.js';

const valueText = (value: unknown): string => shortened(JSON.stringify(value) ?? 'absent', 120);

function linesAt(a: unknown, b: unknown, path: string): string[] {
  if (isDeepStrictEqual(a, b)) return [];
  if (isObject(a) && isObject(b))
    return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((key) =>
      linesAt(own(a, key), own(b, key), path ? `${path}.${key}` : key),
    );
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length)
    return a.flatMap((item, index) => linesAt(item, b[index], `${path}[${index}]`));
  return [`${path}: ${valueText(a)} in A, ${valueText(b)} in B`];
}

/** A line for each field in which two JSON values differ. */
export function differences(a: object, b: object): string[] {
  return linesAt(a, b, '');
}
