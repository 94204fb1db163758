import type { PixelArray, SizeRange } from '../../drivers/described/options.js';
import { intervalOfRate, takesSize } from '../../drivers/described/sizes.js';
import { at } from '../../events/input-error.js';
import { wholeFrame } from '../../machines/kit/rect.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { parseSize } from './fields.js';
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

function isInside(inner: Rect, outer: Rect): boolean {
  const [left, top] = [inner.left - outer.left, inner.top - outer.top];
  return Math.min(left, top) >= 0 && left + inner.width <= outer.width && top + inner.height <= outer.height;
}

export function pixelArrayOf(
  entry: SubdevEntry,
  sizes: readonly SizeRange[],
  where: Where,
): PixelArray | undefined {
  if (!entry['pixel-array']) return undefined;
  const { native, active = wholeFrame(native), crops = {} } = entry['pixel-array'];
  if (!isInside(active, wholeFrame(native)))
    where.in('active').fail('the active area leaves the native size');
  const bySize = Object.entries(crops).map(([text, crop]) => {
    const here = where.in('crops', text);
    const size = at(here.place, () => parseSize(text));
    if (sizes.length === 0 || !takesSize(sizes, size)) here.fail(`${text} is none of the sensor's sizes`);
    if (!isInside(crop, active)) here.fail(`the crop for ${text} leaves the active area`);
    return [`${size.width}x${size.height}`, crop] as const;
  });
  return { native, active, crops: Object.fromEntries(bySize) };
}
