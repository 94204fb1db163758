import type { SizeRange } from '../../drivers/described/options.js';
import { intervalOfRate } from '../../drivers/described/sizes.js';
import type { SubdevEntry } from './shape.js';
import type { Where } from './where.js';

const ONE = { width: 1, height: 1 };
const ANY_SIZE: SizeRange = { min: ONE, max: { width: 16384, height: 16384 }, step: ONE, intervals: [] };

/** A size that is listed at several rates becomes one mode. */
export function sizesOf(entries: SubdevEntry['sizes'], where: Where): SizeRange[] {
  const ranges = new Map<string, SizeRange>();
  entries?.forEach((entry, index) => {
    const { rates = [], ...given } = entry;
    const { min, max, step = ONE } = 'min' in given ? given : { min: given, max: given };
    if (min.width > max.width || min.height > max.height)
      where.in(index).fail('this range has its min above its max');
    const key = JSON.stringify([min, max, step]);
    const intervals = [...(ranges.get(key)?.intervals ?? []), ...rates.map(intervalOfRate)];
    ranges.set(key, { min, max, step, intervals });
  });
  return entries ? [...ranges.values()] : [ANY_SIZE];
}
