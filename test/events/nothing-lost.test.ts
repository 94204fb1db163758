import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { writeOutput } from '../../events/files/write-output.js';
import { LogReader, replayLog } from '../../index.js';
import { CLI, scratch, v4l2sim } from '../support/cli.js';

const streaming = (last) => `board: mux-serdes\nsteps:\n  - stream-on: dma 0\n  - ${last}\n`;

function expectReadableToItsCut(file) {
  const whole = readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('{"seq"') && /"type":.*["}]}$/.test(line));
  const log = new LogReader(file);
  const count = [...log.events()].length;
  expect(count).toBeGreaterThan(10);
  expect(whole.length - count).toBeLessThanOrEqual(1);
  expect(log.warning).toMatch(/:\d+: the log ends here without its end mark/);
  expect(replayLog(file)).toMatchObject({ divergence: null, events: count, warnings: [log.warning] });
}

test.each(['SIGKILL', 'SIGINT'])(
  'after %s the log reads up to where it ends, and the earlier one is kept',
  async (signal) => {
    const file = scratch();
    const log = file('run.log', 'earlier');
    const child = spawn(process.execPath, [CLI, 'run', file('s.yaml', streaming('wait: 24h')), '--log', log]);
    while ((statSync(log, { throwIfNoEntry: false })?.size ?? 0) < 100_000 && child.exitCode === null)
      await setTimeout(5);
    child.kill(signal);
    await once(child, 'exit');
    expectReadableToItsCut(log);
    expect(readFileSync(`${log}.previous`, 'utf8')).toBe('earlier');
  },
);

test('when the file can grow no more, the run says so and its events can be read', () => {
  const file = scratch();
  const command = [
    process.execPath,
    CLI,
    'run',
    file('s.yaml', streaming('wait: 1h')),
    '--log',
    file('run.log'),
  ];
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', 'trap "" XFSZ; ulimit -f 200; exec "$@"', 'sh', ...command],
    { encoding: 'utf8' },
  );
  expect([status, stderr]).toEqual([2, `v4l2sim: ${file('run.log')}: cannot write it: file too large\n`]);
  expectReadableToItsCut(file('run.log'));
});

test('a run that meets bad input leaves the earlier log whole; one that ends replaces it', () => {
  const file = scratch();
  const log = file('run.log', 'earlier');
  expect(v4l2sim(['run', file('s.yaml', streaming('stream-on: dma 9')), '--log', log]).status).toBe(2);
  expect(readFileSync(log, 'utf8')).toBe('earlier');
  expectReadableToItsCut(`${log}.partial`);
  expect(v4l2sim(['run', file('s.yaml', streaming('stream-on: dma 1')), '--log', log]).status).toBe(1);
  expect(replayLog(log)).toMatchObject({ divergence: null, warnings: [] });
  expect(existsSync(`${log}.previous`)).toBe(false);
});

test('an output never replaces its input, by any name', () => {
  const file = scratch();
  const text = streaming('wait: 1s');
  symlinkSync(file('s.yaml', text), file('alias'));
  expect(v4l2sim(['run', file('s.yaml'), '--log', file('alias')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('also an input'),
  });
  const redirected = spawnSync('sh', [
    '-c',
    '"$0" "$1" run - --log "$2" < "$2"',
    process.execPath,
    CLI,
    file('s.yaml'),
  ]);
  expect([redirected.status, readFileSync(file('s.yaml'), 'utf8')]).toEqual([2, text]);
});

test('an output goes through a symbolic link, and leaves no draft behind', () => {
  const file = scratch();
  symlinkSync(file('real', 'old'), file('link'));
  writeOutput(file('link'), 'new');
  expect([
    readFileSync(file('real'), 'utf8'),
    lstatSync(file('link')).isSymbolicLink(),
    readdirSync(file()).length,
  ]).toEqual(['new', true, 2]);
  expect(() => writeOutput(file('real/below'), 'x')).toThrow(/cannot write it: not a directory/);
});

test.each([
  ['a damaged line', (lines) => lines.with(5, lines[5].slice(0, 30)), ':6: this line is damaged'],
  ['a lost line', (lines) => lines.toSpliced(5, 1), ':6: events are missing'],
  ['a second log behind it', (lines) => [...lines, ...lines], 'there is more after the end mark'],
  [
    'a newer format',
    (lines) => lines.with(0, lines[0].replace('"log":1', '"log":2')),
    ':1: this log has format 2',
  ],
  ['no header', (lines) => lines.slice(1), ':1: this is not a v4l2sim log'],
])('a log with %s is refused by line', (_, damage, message) => {
  const file = scratch();
  v4l2sim(['run', '-', '--log', file('log')], { input: streaming('wait: 1ms') });
  const damaged = file('damaged', damage(readFileSync(file('log'), 'utf8').trim().split('\n')).join('\n'));
  expect(() => [...new LogReader(damaged).events()]).toThrow(message);
});

test('a closed pipe ends the command quietly', () => {
  const file = scratch();
  v4l2sim(['run', '-', '--log', file('log')], { input: streaming('wait: 2min') });
  const { stdout, stderr } = spawnSync(
    'sh',
    ['-c', '"$0" "$1" timeline "$2" | head -n 1', process.execPath, CLI, file('log')],
    { encoding: 'utf8' },
  );
  expect([stdout.split('\n').length, stderr]).toEqual([2, '']);
});
