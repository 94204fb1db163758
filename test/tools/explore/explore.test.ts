import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { explore } from '../../../index.js';
import { coreOf, edgeFrom } from '../../../tools/explore/core.js';
import { firstStateOnLoop } from '../../../tools/explore/liveness.js';
import { rewrittenWhileRead } from '../../../tools/explore/ownership.js';
import { afterMove, firstWorlds } from '../../../tools/explore/world.js';
import { expectToPass } from '../../support/board.js';
import { scratch, v4l2sim } from '../../support/cli.js';

const broken = (result) => result.violations.map(({ property }) => property);

test('page flips break no property', () => {
  expect(explore()).toMatchObject({ caller: 'page-flip', states: 3354, complete: true, violations: [] });
});

test('a caller that does not wait gets its commits shown out of order', async () => {
  const result = explore({ caller: 'free-running', commits: 3 });
  expect(broken(result)).toEqual(['hardware-memory-untouched', 'shown-in-commit-order', 'last-commit-shown']);
  const reorder = result.violations[1];
  expect(reorder).toMatchObject({ steps: 10, reason: 'commit 1 reaches the screen after commit 2' });
  expect(reorder.story[6]).toMatch(/^commit 2: list 2 .* queued 2 {2}pending 1$/);
  await expectToPass(reorder.scenario);
});

test.each([
  ['no-updhdr-check', 'hardware-memory-untouched', /list 0 is free while/],
  ['no-field-check', 'completions-end-whole-frames', /after a bottom field/],
  ['no-body-refcount', 'nothing-leaked-or-shared', /body 0 is free and in a list/],
  ['pending-not-freed', 'nothing-leaked-or-shared', /list 1 is leaked/],
  ['command-not-returned', 'nothing-leaked-or-shared', /command 0 is leaked/],
])('the planted fault %s breaks %s, which holds without it', async (fault, property, reason) => {
  const result = explore({ fault, commits: 3 });
  const violation = result.violations.find((found) => found.property === property);
  expect(violation.reason).toMatch(reason);
  expect(broken(explore({ caller: result.caller, commits: 3 }))).not.toContain(property);
  await expectToPass(violation.scenario);
});

describe('checks that no planted fault reaches can fail', () => {
  const bounds = { commits: 4, lists: 2, bodies: 1 };
  const after = (moves, step = edgeFrom) =>
    moves.reduce((world, move) => afterMove(world, move, step), firstWorlds(bounds)[0]);
  const oneFrame = ['build', 'commit', 'fetch', 'frame end'];

  test('a completion reported twice, or never', () => {
    const reporting = (flags) => (core, move) => ({ ...edgeFrom(core, move), flags });
    expect(after(oneFrame, reporting(1)).misreport).toBeNull();
    expect(after([...oneFrame, 'fetch', 'frame end'], reporting(1)).misreport).toMatch(
      /COMPLETED is reported for list 0, for which it is not due/,
    );
    expect(after(oneFrame, reporting(0)).misreport).toBe('COMPLETED is never reported for list 0');
  });

  test('a list that is built again while on screen', () => {
    const freed = after(['build', 'commit', 'fetch', 'build', 'commit']);
    expect(rewrittenWhileRead(freed.core.system, freed.core.system)).toBeNull();
    expect(edgeFrom(coreOf(freed.core.system), 'build').rewritten).toBe(
      'list 0 is rewritten while the hardware reads it',
    );
  });
});

test('a loop counts only if the property fails all the way round', () => {
  const chain = [1, -1, 2, -1, 1, -1];
  expect(firstStateOnLoop([true, true, true], chain)).toBe(1);
  expect(firstStateOnLoop([true, true, false], chain)).toBeUndefined();
});

test('users add properties of each kind', () => {
  const result = explore({
    commits: 2,
    properties: [
      { name: 'never queued', kind: 'always', holds: (state) => state.queued === null },
      { name: 'never pending', kind: 'always', holds: (state) => state.pending === null },
      { name: 'some pending', kind: 'sometimes', holds: (state) => state.pending !== null },
      { name: 'some interlaced', kind: 'sometimes', holds: (state) => state.interlaced },
      { name: 'settles', kind: 'eventually', holds: (state) => !state.updatePending },
      { name: 'all lists return', kind: 'eventually', holds: (state) => state.freeLists.length === 4 },
    ],
  });
  expect(broken(result)).toEqual(['never queued', 'some pending', 'all lists return']);
  expect(result.violations[0].steps).toBe(2);
});

test('a search stops at its limit and says so', () => {
  expect(explore({ maxStates: 100 })).toMatchObject({ states: 100, complete: false, violations: [] });
  expect(v4l2sim(['explore', '--max-states', '100']).stdout).toContain(
    'incomplete: stopped at the limit of 100 states',
  );
});

test('the command writes counterexamples that run, answer and replay', () => {
  const file = scratch();
  const { status, stdout } = v4l2sim([
    'explore',
    '--caller',
    'free-running',
    '--commits',
    '3',
    '--json',
    '--out',
    file(),
  ]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    complete: true,
    violations: [{ steps: 5 }, { steps: 10 }, { steps: 12 }],
  });
  const transcript = file('shown-in-commit-order.jsonl');
  expect(v4l2sim(['calls', transcript]).stdout).toBe(readFileSync(transcript, 'utf8'));
  expect(v4l2sim(['replay', file('shown-in-commit-order.log')]).status).toBe(0);
});

test.each([
  ['--fault', 'typo'],
  ['--commits', '0'],
  ['--lists', '65'],
])('explore %s %s is bad usage', (...args) => {
  expect(v4l2sim(['explore', ...args]).status).toBe(2);
});
