/** How many entries of a sorted array are at most `value`. */
export function countUpTo(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? Infinity) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where `value` is in a sorted array, or -1. */
export function positionOf(sorted: ArrayLike<number>, value: number): number {
  const position = countUpTo(sorted, value) - 1;
  return sorted[position] === value ? position : -1;
}
