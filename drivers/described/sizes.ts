import { must } from '../../events/json.js';
import { clamp, roundDown } from '../../machines/kit/numbers.js';
import type { Size } from '../../machines/kit/rect.js';
import type { Fraction } from '../../uapi/ioctls/ioctl.js';
import type { SizeRange } from './options.js';

const USUAL_SIZE = { width: 640, height: 480 };

/** Of those that cost the same the last wins, as in v4l2_find_nearest_size(). */
function cheapest<Item>(items: readonly Item[], cost: (item: Item) => number): Item {
  return items.reduce((best, item) => (cost(item) <= cost(best) ? item : best));
}

function within({ min, max, step }: SizeRange, asked: Size): Size {
  const fit = (side: keyof Size): number =>
    min[side] + roundDown(clamp(asked[side], min[side], max[side]) - min[side], step[side]);
  return { width: fit('width'), height: fit('height') };
}

const distance = (a: Size, b: Size): number => Math.abs(a.width - b.width) + Math.abs(a.height - b.height);

export function nearestRange(sizes: readonly SizeRange[], asked: Size): SizeRange {
  return cheapest(sizes, (range) => distance(within(range, asked), asked));
}

export function nearestSize(sizes: readonly SizeRange[], asked: Size): Size {
  return within(nearestRange(sizes, asked), asked);
}

export function takesSize(sizes: readonly SizeRange[], asked: Size): boolean {
  return distance(nearestSize(sizes, asked), asked) === 0;
}

export function firstSize(sizes: readonly SizeRange[]): Size {
  return within(must(sizes[0], 'a size'), USUAL_SIZE);
}

const rateOf = ({ numerator, denominator }: Fraction): number => denominator / numerator;

/** An interval with a zero in it asks for the first. */
export function nearestInterval(intervals: readonly Fraction[], asked: Fraction): Fraction | undefined {
  if (intervals.length === 0 || !asked.numerator || !asked.denominator) return intervals[0];
  return cheapest(intervals, (interval) => Math.abs(rateOf(interval) - rateOf(asked)));
}

/** 29.97 and its kin are the NTSC rates. */
export function intervalOfRate(rate: number): Fraction {
  if (Number.isInteger(rate)) return { numerator: 1, denominator: rate };
  const nominal = Math.round(rate);
  if (nominal >= 24 && Math.abs(nominal / 1.001 - rate) < 0.005)
    return { numerator: 1001, denominator: nominal * 1000 };
  return { numerator: 1000, denominator: Math.round(rate * 1000) };
}
