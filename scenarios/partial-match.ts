import { isObject } from '../events/json.js';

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
