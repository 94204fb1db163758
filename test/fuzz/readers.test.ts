import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadBoard } from '../../scenarios/load-board.js';
import { readPaste } from '../../media-ctl/dump/index.js';
import { parseFormats, parseLinks, parseRoutes } from '../../media-ctl/syntax.js';
import { replayLog } from '../../scenarios/replay.js';
import { loadScenario } from '../../scenarios/scenario.js';
import { parseTranscriptLine } from '../../scenarios/transcript.js';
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

test('any text gives a result or an input error', async () => {
  const parsers = [
    parseLinks,
    parseRoutes,
    parseFormats,
    parseTranscriptLine,
    (text) => readPaste(text, 'paste'),
  ];
  const holds = async (text) => {
    for (const parse of parsers) await resultOrInputError(() => parse(text));
  };
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.json()), holds),
    runs(200),
  );
});

test('bytes that are no file of ours are refused', async () => {
  const file = scratch();
  const holds = async (bytes) => {
    const input = file('input.yaml', Buffer.from(bytes));
    for (const read of [loadScenario, loadBoard, replayLog])
      expect(await resultOrInputError(() => read(input))).toBe(false);
  };
  await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 40 }), holds), runs(100));
});
