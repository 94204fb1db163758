import fc from 'fast-check';

/** Choices that follow from one seed, for generators that depend on what a running board has answered. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(count: number) {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % count;
  }

  chance(percent: number) {
    return this.below(100) < percent;
  }

  pick(items) {
    return items[this.below(items.length || 1)];
  }
}

/** FUZZ_TIMES=100 FUZZ_SEED=7 npx vitest run test/fuzz goes on for longer, and elsewhere. */
export function runs(count: number) {
  const { FUZZ_TIMES = '1', FUZZ_SEED = '1' } = process.env;
  return { numRuns: count * Number(FUZZ_TIMES), seed: Number(FUZZ_SEED) };
}

export const seeds = fc.noShrink(fc.noBias(fc.integer()));
