import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { withLog } from '../../events/log/writer.js';
import { loadScenario, replayLog, runScenario } from '../../index.js';
import { scratch } from '../support/cli.js';

const FOLDER = packagePath('scenarios/examples');

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.yaml')))(
  '%s passes, gives the same log twice, and replays',
  async (name) => {
    const file = scratch();
    const scenario = await loadScenario(`${FOLDER}/${name}`);
    const [first] = ['a', 'b'].map((log) =>
      withLog(file(log), [], (recorder) => runScenario(scenario, { recorder })),
    );
    expect(first.failed).toBeUndefined();
    expect(readFileSync(file('a')).equals(readFileSync(file('b')))).toBe(true);
    expect(replayLog(file('a'), { drivers: scenario.board.drivers })).toMatchObject({
      divergence: null,
      events: first.events,
      warnings: [],
    });
  },
);
