import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { v4l2sim } from '../../support/cli.js';
import { dumpOf, fmt } from './support.js';

const EXAMPLE = packagePath('scenarios/examples/dumps/broken-pipe.txt');
const PLAIN = { env: { FORCE_COLOR: '', NO_COLOR: '' } };
const ESCAPE = '\u001b';
const GREY = `source ${fmt('Y8_1X8', '64x48')}`;
const sound = (name) =>
  dumpOf(
    'acme',
    [
      [name, GREY],
      ['/dev/video7 dma', 'sink'],
      ['/dev/video8 spare', 'sink'],
    ],
    [
      [name, 0, 'dma', 0],
      [name, 0, 'spare', 0, ''],
    ],
  );

test('the example gives the answer that the manual shows', () => {
  const { status, stdout, stderr } = v4l2sim(['why', EXAMPLE], PLAIN);
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout).toContain('STREAMON fails with EPIPE');
  expect(readFileSync(packagePath('docs/why.md'), 'utf8')).toContain(stdout);
});

test('colour is there on request, and NO_COLOR wins', () => {
  expect(v4l2sim(['why', EXAMPLE], { env: { FORCE_COLOR: '1', NO_COLOR: '' } }).stdout).toContain(ESCAPE);
  expect(v4l2sim(['why', EXAMPLE], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).not.toContain(
    ESCAPE,
  );
});

test('an unused node does not fail a sound pipeline, and a name cannot reach the terminal', () => {
  const { status, stdout } = v4l2sim(['why', '-'], { ...PLAIN, input: sound('cam\u0007\u009b2J') });
  expect(status).toBe(0);
  expect(stdout).toContain('Not in use: /dev/video8.');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('every device of a paste is answered, and its fix names it', () => {
  const { stdout } = v4l2sim(['why', '-', '--json'], {
    input: `${sound('cam')}\n${readFileSync(EXAMPLE, 'utf8')}`,
  });
  const { version, nodes } = JSON.parse(stdout);
  expect(version).toBe(1);
  expect(nodes.map(({ device, errno, unused }) => [device, errno, unused])).toEqual([
    ['/dev/video7', null, false],
    ['/dev/video8', 'EPIPE', true],
    ['/dev/video0', 'EPIPE', false],
  ]);
  expect(nodes[2].fix[0]).toMatch(/^media-ctl -d \S+ -V /);
});

test('#N narrows the answer to one device', () => {
  const { stdout, stderr } = v4l2sim(['why', '--json', '--', '-#1'], {
    input: `${sound('cam')}\n${readFileSync(EXAMPLE, 'utf8')}`,
  });
  expect([JSON.parse(stdout).nodes.map(({ node }) => node), stderr]).toEqual([['dma', 'spare'], '']);
});

test('a mistyped node is bad input', () => {
  const { status, stderr } = v4l2sim(['why', EXAMPLE, '--node', 'unicam-imag']);
  expect(status).toBe(2);
  expect(stderr).toContain('did you mean "unicam-image"?');
});
