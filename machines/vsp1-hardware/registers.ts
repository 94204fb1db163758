/** Two arrays side by side: every frame copies the values, and an object with such sparse keys copies slowly. */
export interface Registers {
  /** Ascending. */
  readonly offsets: readonly number[];
  readonly values: readonly number[];
}

export const NO_REGISTERS: Registers = { offsets: [], values: [] };

function placeOf(offsets: readonly number[], offset: number): number {
  let low = 0;
  for (let high = offsets.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A copy to write to, and the function that writes to it. */
export function draftOf(before: Registers): [Registers, (offset: number, value: number) => void] {
  const [offsets, values] = [before.offsets.slice(), before.values.slice()];
  const write = (offset: number, value: number): void => {
    const place = placeOf(offsets, offset);
    if (offsets[place] === offset) values[place] = value;
    else {
      offsets.splice(place, 0, offset);
      values.splice(place, 0, value);
    }
  };
  return [{ offsets, values }, write];
}

export function registerEntries({ offsets, values }: Registers): [offset: number, value: number][] {
  return offsets.map((offset, place) => [offset, values[place] ?? 0]);
}
