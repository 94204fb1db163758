import { expect, test } from 'vitest';
import { LIMITS } from '../../events/limits.js';
import { parseYaml } from '../../scenarios/parse-yaml.js';
import { scratch, v4l2sim } from '../support/cli.js';

const HEAD = 'board: mux-serdes\nsteps:\n';
const laughs = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]\n`).join(
  '',
);

test.each([
  ['run', 'a huge file', () => '#'.repeat(LIMITS.fileBytes + 1), 'too many bytes in this file'],
  ['run', 'huge YAML', () => HEAD + '  - wait: 1s\n'.repeat(200_000), 'too many characters for a YAML file'],
  ['run', 'deep nesting', () => `${HEAD}  - ${'['.repeat(500_000)}`, ':3: too many levels of nesting'],
  ['run', 'years of waiting', () => `${HEAD}  - {repeat: 400, steps: [wait: 24h]}`, ':3: too many days'],
  ['run', 'many aliases', () => `a: [&a 1${',*a'.repeat(LIMITS.yamlAliases + 1)}]`, 'too many aliases'],
  ['run', 'aliases that multiply', () => `a0: &a0 x\n${laughs}`, 'alias'],
  [
    'run',
    'an alias inside itself',
    () => `${HEAD}  - &loop {repeat: 1, steps: [*loop]}`,
    'once aliases are expanded',
  ],
  [
    'run',
    'repeats that multiply',
    () => `${HEAD}  - {repeat: 100000, steps: [{repeat: 100000, steps: []}]}`,
    ':3: too many steps in this repeat',
  ],
  [
    'calls',
    'an endless line',
    () => 'x'.repeat(LIMITS.lineCharacters + 1),
    ':1: too many characters in this line',
  ],
  [
    'replay',
    'an endless line',
    () => 'x'.repeat(LIMITS.lineCharacters + 1),
    ':1: too many characters in this line',
  ],
  ['replay', 'millions of values', () => `[${'{},'.repeat(3e6)}0]`, ':1: too many values in this line'],
  ['replay', 'deep nesting', () => `{"log":1,"board":${'['.repeat(1e6)}`, ':1: too many levels of nesting'],
])('%s refuses %s within 128 MiB of heap', (command, _, content, message) => {
  const { status, stderr } = v4l2sim([command, scratch()('input', content())], {
    env: { NODE_OPTIONS: '--max-old-space-size=128' },
  });
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test('YAML may nest as deeply as the limit says, and no further', () => {
  const nested = (levels) => `${'['.repeat(levels)}1${']'.repeat(levels)}`;
  expect(JSON.stringify(parseYaml(nested(64)).value)).toBe(nested(64));
  expect(() => parseYaml(nested(65))).toThrow('too many levels of nesting');
});

test('YAML of a million tiny values is refused within 256 MiB of heap', () => {
  const file = scratch()('input', `steps: [${'1,'.repeat(1e6)}]`);
  const { stderr } = v4l2sim(['run', file], { env: { NODE_OPTIONS: '--max-old-space-size=256' } });
  expect(stderr).toContain('too many tokens for a YAML file');
});
