import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { Dice, runs, seeds } from './dice.js';
import { READERS, resultOrInputError } from './readers.js';

const RUNS = { links: 500, routes: 500, formats: 500, dumps: 15, logs: 10 };

test.each(Object.entries(READERS))('damaged %s give a result or an input error', async (name, read) => {
  const file = scratch();
  let results = 0;
  const holds = async (seed) => {
    results += Number(await resultOrInputError(() => read(new Dice(seed), file)));
  };
  await fc.assert(fc.asyncProperty(seeds, holds), runs(RUNS[name] ?? 50));
  // Damage that is always refused at the first line would test nothing behind it.
  expect(results).toBeGreaterThan(0);
});
