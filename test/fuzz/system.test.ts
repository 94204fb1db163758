import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withLog } from '../../events/log/writer.js';
import { replayLog } from '../../scenarios/replay.js';
import { scratch } from '../support/cli.js';
import { runs, seeds } from './dice.js';
import { randomRun } from './random-run.js';
import { SUBJECTS } from './set-ups.js';
import { stopEverything, unexplainedLeaks } from './stopping.js';

const WAYS = ['clock', 'stepped'].flatMap((pace) => [false, true].map((meddling) => ({ pace, meddling })));

test.each(SUBJECTS)('random calls on $name never throw, replay, and leave nothing in use', (subject) => {
  const file = scratch()('run.jsonl');
  let everRan = false;
  for (const [index, { pace, meddling }] of WAYS.entries()) {
    const holds = (seed) => {
      const run = withLog(file, [], (recorder) => {
        const made = randomRun(subject, { seed: seed + index, pace, meddling, recorder });
        stopEverything(made.board);
        return made;
      });
      everRan ||= run.ran;
      expect(unexplainedLeaks(run, meddling)).toEqual([]);
      expect(replayLog(file, { drivers: subject.drivers })).toMatchObject({
        divergence: null,
        events: run.board.seq,
      });
    };
    fc.assert(fc.property(seeds, holds), runs(2));
  }
  expect(everRan).toBe(true);
});
