import { expect, test } from 'vitest';
import { expectToPass } from '../support/board.js';
import { scratch, v4l2sim } from '../support/cli.js';

const scenario = (...steps) => `board: mux-serdes\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
const run = (text) => v4l2sim(['run', scratch()('s.yaml', text)]);

test('a failed step gives its line, the errno, the link, the stream, the field and both values', () => {
  const { status, stdout } = run(
    scenario(`format: '"sensor a":1/0 [fmt:SRGGB8_1X8/640x480]'`, 'stream-on: dma 0', 'wait: 1s'),
  );
  expect(status).toBe(1);
  expect(stdout).toContain(
    's.yaml:4: EPIPE (Broken pipe): link "sensor a":0 -> "bridge":0, stream 0: code is SRGGB8_1X8 at the source and SRGGB10_1X10 at the sink',
  );
  expect(stdout).not.toContain('wait');
});

test.each([
  ['{stream-on: dma 0, expect: EPIPE}', 'expected EPIPE, but the step succeeded'],
  ['{stream-on: dma 1, expect: EPIPE}', 'expected EPIPE, but got ENOLINK'],
  ['assert-state: {bridge: streaming}', '"bridge" is in state idle, not streaming'],
  [`assert-format: '"bridge":2 [fmt:Y8_1X8/640x480]'`, 'code is SRGGB10_1X10, not Y8_1X8'],
  [
    '{stream-on: dma 0, events: [{target: sensor a}, {type: pipeline.start}]}',
    'event 2 of those expected did not come',
  ],
  ['{control: {entity: sensor a, name: exposure}, out: {value: 8}}', 'out.value is 100, not 8'],
  ['{wait: 1s, violation: double-put}', 'expected the violation double-put'],
])('the step %s fails', (step, message) => {
  expect(run(scenario(step))).toMatchObject({ status: 1, stdout: expect.stringContaining(message) });
});

test('a violation fails a step that does not expect it', () => {
  expect(run('board: vsp1-dl\nsteps:\n  - call: list.get')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('violation (no-manager)'),
  });
});

test.each([
  [scenario('wait: 1s', 'lnk: x'), 's.yaml:4: unknown step "lnk"; did you mean "link"?'],
  [scenario('wait: 1s', 'wait: soon'), 's.yaml:4: wait: "soon" is no duration'],
  [scenario('wait: 1s\n    stream-on: dma 0'), 's.yaml:3: a step does one thing'],
  [scenario('wait: 1s\n    expect: BROKEN'), 's.yaml:4: expect: expected one of EPERM'],
  [
    scenario('video: {node: dma 0, hieght: 3}'),
    's.yaml:3: video: unknown key "hieght"; did you mean "height"?',
  ],
  [scenario('stream-on: dma 7'), 's.yaml:3: board "mux-serdes" has no video node "dma 7"'],
  [
    scenario('call: {name: VIDIOC_G_FMT, node: dma 0, in: {typ: 1}}'),
    's.yaml:3: VIDIOC_G_FMT: in has no field "typ"',
  ],
  ['steps: []\nboard: mux-serdez', 's.yaml:2: unknown board "mux-serdez"'],
  [`scenario: 2\n${scenario()}`, 's.yaml:1: this scenario has format 2'],
  ['board: [', 's.yaml:1: this is not valid YAML'],
  ['', 's.yaml:1: a scenario has a "board:"'],
])('bad input names its line and cause (%#)', (text, message) => {
  const { status, stderr } = run(text);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
});

test('repeats nest', async () => {
  const { steps, timeNs } = await expectToPass(
    scenario('{repeat: 3, steps: [{wait: 1s}, {repeat: 2, steps: [{wait: 1ms}]}]}'),
  );
  expect([steps, timeNs]).toEqual([9, 3_006_000_000]);
});

test('calls names the line of a bad call, after answering those before it', () => {
  const input = '{"transcript":1,"board":"vsp1-dl"}\n{"call":"list.grab"}\n';
  expect(v4l2sim(['calls'], { input })).toMatchObject({
    status: 2,
    stdout: '{"transcript":1,"board":"vsp1-dl"}\n',
    stderr: expect.stringContaining('(standard input):2: unknown call "list.grab"'),
  });
});
