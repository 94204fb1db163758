/** Real programs print under exec what they printed on Linux 6.12.121. The .out files are the kernel's. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { scratch, v4l2sim } from '../../support/cli.js';
import { needsRecordedTools } from '../../support/programs.js';

const FIXTURES = packagePath('test/fixtures/exec');
/** Between them, their logs hold every kind of call. */
const REPLAYED = ['vimc-files', 'vsp2-i'];
const named = (suffix: string) =>
  readdirSync(FIXTURES).flatMap((name) => (name.endsWith(suffix) ? name.slice(0, -suffix.length) : []));

test.for(named('.sh'))('%s.sh prints what it does on the kernel', (name, context) => {
  needsRecordedTools(context);
  const file = scratch();
  if (name === 'vimc-files') execFileSync('cc', ['-w', '-o', file('file-calls'), `${FIXTURES}/file-calls.c`]);
  const board = name.startsWith('vimc') ? 'vimc' : name;
  const env = { PATH: `${file()}:${process.env.PATH}`, TMPDIR: file(), LC_ALL: 'C' };
  const command = ['sh', '-c', 'sh "$0" 2>&1', `${FIXTURES}/${name}.sh`];
  const { stdout, stderr } = v4l2sim(['exec', '--board', board, '--log', file('log'), '--', ...command], {
    env,
  });
  expect(stdout).toBe(readFileSync(`${FIXTURES}/${name}.out`, 'utf8'));
  expect(stderr).toMatch(/^(v4l2sim: .*\n)*$/);
  if (REPLAYED.includes(name))
    expect(v4l2sim(['replay', file('log')]).stdout).toMatch(/all \d+ events agree/);
});

test.for(named('.compliance.gz'))(
  'v4l2-compliance reports on %s what it does on the kernel',
  (board, context) => {
    needsRecordedTools(context);
    const { stdout } = v4l2sim([
      'exec',
      '--board',
      board,
      '--',
      'sh',
      '-c',
      'v4l2-compliance -m /dev/media0 2>&1',
    ]);
    expect(stdout).toBe(gunzipSync(readFileSync(`${FIXTURES}/${board}.compliance.gz`)).toString());
  },
);
