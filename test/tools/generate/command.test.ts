import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { loadScenario } from '../../../scenarios/scenario.js';
import { runScenario } from '../../../scenarios/runner.js';
import { writeSuite } from '../../../tools/generate/write-suite.js';
import { scratch, v4l2sim } from '../../support/cli.js';
import { ODD_DUMP } from './support.js';

const generate = (board, format, out, options = {}, more = []) =>
  v4l2sim(['generate', '--board', board, '--format', format, '--out', out, ...more], options);

test('the report lists what was missed, and ends with the totals', () => {
  const at = scratch();
  mkdirSync(at('out'));
  at('out/mine.jsonl', 'kept');
  const { status, stdout, stderr } = generate('vsp1-dl', 'transcript', at('out'));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Missed, by reason:\n[^]*dl-manager +11\/11 [^]*Wrote \d+ tests in \d+ files/);
  expect(stderr).toContain('also holds mine.jsonl, which this run did not write');
  expect(readFileSync(at('out/mine.jsonl'), 'utf8')).toBe('kept');
});

test('scenarios for a dump on standard input run from anywhere, whatever its entities are called', async () => {
  const at = scratch();
  const { files, generate: version } = JSON.parse(
    generate('-', 'scenario', at('a/b'), { input: ODD_DUMP }, ['--json']).stdout,
  );
  expect(version).toBe(1);
  const scenarios = files.filter((file) => file.endsWith('.yaml'));
  expect(scenarios.length).toBeGreaterThan(10);
  for (const file of scenarios) expect(runScenario(await loadScenario(file)).failed, file).toBeUndefined();
});

test('the Vitest file runs as written in a project that has the package, and finds its board file', () => {
  const at = scratch();
  at('odd dump.txt', ODD_DUMP);
  const { tests } = JSON.parse(generate('odd dump.txt', 'vitest', 'test', { cwd: at() }, ['--json']).stdout);
  mkdirSync(at('node_modules'));
  symlinkSync(packagePath(''), at('node_modules/v4l2sim'));
  symlinkSync(packagePath('node_modules/vitest'), at('node_modules/vitest'));
  const vitest = spawnSync(
    process.execPath,
    [at('node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'],
    { cwd: at(), encoding: 'utf8' },
  );
  expect(JSON.parse(vitest.stdout)).toMatchObject({ success: true, numPassedTests: tests.length });
});

test.each([
  ['vimk', 'sh', /unknown board "vimk"/],
  ['vsp1-dl', 'sh', /has no media device/],
  ['vimc', 'tap', /Allowed choices/],
])('--board %s --format %s is bad input, and writes nothing', (board, format, message) => {
  const at = scratch();
  const { status, stderr } = generate(board, format, at('out'));
  expect([status, existsSync(at('out'))]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});

test('neither a file in place of the folder nor the board itself is overwritten', () => {
  const at = scratch();
  expect(generate('vsp1-dl', 'scenario', at('file', 'kept')).status).toBe(2);
  mkdirSync(at('out'));
  const board = at('out/media-device-entities-pads-and-links.sh', ODD_DUMP);
  expect(generate(board, 'sh', at('out')).stderr).toContain('also an input');
  expect([readFileSync(board, 'utf8'), readdirSync(at('out')).length]).toEqual([ODD_DUMP, 1]);
});

test.each(['transcript', 'scenario', 'vitest', 'sh'] as const)(
  'a second run of %s replaces its own files, and no others',
  async (format) => {
    const at = scratch();
    const board = at('dump.txt', ODD_DUMP);
    const { files } = await writeSuite(board, format, at('out'));
    expect((await writeSuite(board, format, at('out'))).warnings.join()).not.toContain('also holds');
    rmSync(files[0]);
    writeFileSync(files.at(-1), 'mine');
    await expect(writeSuite(board, format, at('out'))).rejects.toThrow('generate did not write this file');
    expect([readFileSync(files.at(-1), 'utf8'), existsSync(files[0])]).toEqual(['mine', files.length === 1]);
  },
);

test("standard input is not saved over the user's board.txt", () => {
  const at = scratch();
  at('board.txt', 'mine');
  expect(generate('-', 'vitest', at(), { input: ODD_DUMP }).status).toBe(2);
  expect([readFileSync(at('board.txt'), 'utf8'), readdirSync(at())]).toEqual(['mine', ['board.txt']]);
});
