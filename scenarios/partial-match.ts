import { isObject } from '../events/json.js';
import { suggestion } from '../events/nearest.js';

/** Says where `actual` first departs from `expected`, which may leave fields out. A missing field counts as zero. */
export function firstDifference(expected: unknown, actual: unknown, path: string): string | undefined {
  if (isObject(expected)) {
    const members = isObject(actual) ? actual : {};
    return Object.entries(expected)
      .map(([key, value]) => firstDifference(value, members[key], `${path}.${key}`))
      .find(Boolean);
  }
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length)
    return expected
      .map((item, index) => firstDifference(item, actual[index], `${path}[${index}]`))
      .find(Boolean);
  if (
    expected === actual ||
    (actual === undefined && (expected === 0 || (Array.isArray(expected) && expected.length === 0)))
  )
    return undefined;
  return `${path} is ${JSON.stringify(actual) ?? 'absent'}, not ${JSON.stringify(expected)}`;
}

/** A mistyped field would otherwise pass for one that is zero. */
export function unknownField(expected: unknown, actual: unknown, path: string): string | undefined {
  if (typeof expected !== 'object' || typeof actual !== 'object' || !expected || !actual) return undefined;
  const members = new Map(Object.entries(actual));
  for (const [key, value] of Object.entries(expected)) {
    const fault =
      members.has(key) || Array.isArray(actual)
        ? unknownField(value, members.get(key), `${path}.${key}`)
        : `${path} has no field "${key}"${suggestion(key, [...members.keys()])}`;
    if (fault) return fault;
  }
  return undefined;
}
