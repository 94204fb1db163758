import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { scratch, v4l2sim } from '../support/cli.js';

const BOARD = 'entities: [{name: cam, function: sensor, driver: mark.mjs}]\n';

/** A folder with a driver that leaves a file behind when it is loaded. */
function folderWithDriver() {
  const file = scratch();
  file('mark.mjs', `import fs from 'node:fs';\nfs.writeFileSync(${JSON.stringify(file('ran'))}, '');`);
  return { file, ran: () => existsSync(file('ran')), run: (...args) => v4l2sim(args, { cwd: file() }) };
}

test('a board file runs its driver', () => {
  const { file, ran, run } = folderWithDriver();
  run('print', '--board', file('board.yaml', BOARD));
  expect(ran()).toBe(true);
});

test('a log that names a driver runs none', () => {
  const { file, ran, run } = folderWithDriver();
  const text = readFileSync(packagePath('test/fixtures/version-1/log.jsonl'), 'utf8');
  const log = file('log', text.replace('"driver":"described"', '"driver":"mark.mjs"'));
  expect(run('replay', log).stderr).toContain('A log never runs code by itself');
  expect(run('timeline', log, '--html', 'page.html', '--perfetto', 'trace.json').status).toBe(0);
  expect(run('print', '--board', log).status).toBe(2);
  expect(ran()).toBe(false);
});

const DUMP = readFileSync(packagePath('scenarios/examples/dumps/broken-pipe.txt'), 'utf8');

test('a dump that names a driver runs none', () => {
  const { file, ran, run } = folderWithDriver();
  const dump = file('dump.txt', DUMP.replace(/^driver +unicam/m, 'driver          mark.mjs'));
  expect(run('print', '--board', dump).stdout).toContain('mark.mjs');
  expect(ran()).toBe(false);
});

test.each([
  ['in a text value', `${BOARD}summary: |\n${DUMP.replace(/^\s*/gm, '  ')}`, 'unicam'],
  ['in comments', `${DUMP.replace(/^/gm, '# ')}\n${BOARD}`, 'may run a driver'],
])('a board file that passes for a dump, by holding one %s, runs no driver', (_, text, shown) => {
  const { file, ran, run } = folderWithDriver();
  const results = [
    run('why', file('dump.txt', text)),
    v4l2sim(['print', '--board', '-'], { input: text, cwd: file() }),
  ];
  for (const { stdout, stderr } of results) expect(stdout + stderr).toContain(shown);
  expect(ran()).toBe(false);
});
