/** What every command has in common. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CLI, scratch, v4l2sim } from '../support/cli.js';
import { ODD_DUMP } from '../tools/generate/support.js';

const STREAM = '{board: mux-serdes, steps: [{stream-on: dma 0}, {wait: 40s}]}';
/** Makes all work look long, so that no test has to wait. */
const FAST_CLOCK = 'let now = 0; performance.now = () => (now += 1000);';
const hasScript = spawnSync('script', ['--version']).status === 0;

function shell(at, command: string, onTerminal = false) {
  const line = command.replaceAll('v4l2sim', '"$NODE" -r ./clock.cjs "$CLI"');
  at('clock.cjs', FAST_CLOCK);
  return spawnSync(onTerminal ? 'script' : 'sh', onTerminal ? ['-qec', line, '/dev/null'] : ['-c', line], {
    cwd: at(),
    env: { ...process.env, NODE: process.execPath, CLI, TERM: 'xterm', SHELL: '/bin/sh' },
    encoding: 'utf8',
  });
}

it.each([
  'nonsense',
  'run',
  'run missing.yaml',
  'run . --seed x',
  'replay missing.jsonl',
  'timeline missing.jsonl --html page.html',
  'calls missing.jsonl',
  'boards extra',
  'print --board missing.txt',
  'why missing.txt',
  'generate --board vimc --format sh',
  'explore --commits 0',
  'explore --out -',
  'exec --board missing.txt -- true',
])('"%s" exits with 2 and says why', (line) => {
  const { status, stdout, stderr } = v4l2sim(line.split(' '), { cwd: scratch()() });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^v4l2sim: .+\n(.+\n)?$/);
});

it('a closed pipe ends a run quietly, and leaves the earlier log whole', () => {
  const at = scratch();
  at('long.yaml', `board: vimc\nsteps:\n${'  - wait: 1ms\n'.repeat(12_000)}`);
  at('log', 'earlier');
  expect(shell(at, 'v4l2sim run long.yaml --log log | true; v4l2sim --help | true').stderr).toBe('');
  expect(readFileSync(at('log'), 'utf8')).toBe('earlier');
});

it('a warning about a dump is given once, however many transcripts name it', () => {
  const at = scratch();
  at('dump.txt', ODD_DUMP.replace('- entity 3', '....\n- entity 3'));
  const header = '{"transcript":1,"board":"dump.txt"}\n';
  const { stderr } = v4l2sim(['calls', at('two.jsonl', header.repeat(2))]);
  expect(stderr.match(/could not use/g)).toHaveLength(1);
});

it('a full disk is reported without a stack trace', () => {
  const { status, stderr } = shell(scratch(), 'v4l2sim boards >/dev/full');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^v4l2sim: \(standard output\).*\n$/)]);
});

describe.skipIf(!hasScript)('progress', () => {
  it.each([
    ['run stream.yaml', 'events'],
    ['replay log', 'events'],
    ['timeline log --html page', 'events'],
    ['timeline log --perfetto trace', 'events'],
    ['timeline log --diff log', 'events'],
    ['calls calls.jsonl', 'answered'],
    ['generate --board vsp1-dl --format vitest --out out', 'moves'],
    ['explore --commits 6', 'states'],
  ])('of "%s" shows on a terminal, and is wiped', (command, word) => {
    const at = scratch();
    at('stream.yaml', STREAM);
    at('calls.jsonl', '{"transcript":1,"board":"vimc"}');
    if (command.includes('log')) v4l2sim(['run', at('stream.yaml'), '--log', at('log')]);
    const { stdout, status } = shell(at, `v4l2sim ${command} >output`, true);
    const shown = stdout.split('\r\x1b[K');
    expect([status, shown[1], shown.at(-1)]).toEqual([0, expect.stringContaining(word), '']);
  });

  it('stays away when either output goes into a pipe', () => {
    const at = scratch();
    at('stream.yaml', STREAM);
    const command = 'v4l2sim run stream.yaml | cat; v4l2sim run stream.yaml 2>&1 >output | cat';
    expect(shell(at, command, true).stdout).toMatch(/^[\x20-\x7e\r\n]*passed[\x20-\x7e\r\n]*$/);
  });
});
