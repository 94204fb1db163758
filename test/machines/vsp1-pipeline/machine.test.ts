import { expect, test } from 'vitest';
import { managerOf } from '../../../machines/dl-manager/context.js';
import { givenVsp1 } from '../../support/vsp1.js';

const [INPUT, OUTPUT] = ['rpf.0 input', 'wpf.0 output'];
const FRAME_NS = 640 * 480 * 2;

function running(inputBuffers = 2, outputBuffers = 2) {
  const vsp = givenVsp1('vsp2-i');
  vsp.chain([]);
  vsp.on(OUTPUT, outputBuffers);
  vsp.on(INPUT, inputBuffers);
  const buffer = (call, node, index = 0) =>
    vsp.client.ioctl(vsp.named(node), call, { type: node === INPUT ? 10 : 9, memory: 1, index, length: 1 });
  return { ...vsp, buffer, state: () => vsp.view.state('m2m:0') };
}

test.each([
  ['has no input', OUTPUT, []],
  ['has no output', INPUT, [['rpf.0', 'lut']]],
  [
    'already scales',
    OUTPUT,
    [
      ['rpf.0', 'bru'],
      ['rpf.1', 'bru', 1, 1],
      ['bru', 'uds.0'],
      ['uds.0', 'wpf.0'],
    ],
  ],
  // Disabling a histogram's link makes the driver forget the first sink, so it accepts a second.
  [
    'only one WPF',
    INPUT,
    [
      ['rpf.0', 'wpf.0'],
      ['rpf.0', 'hgo'],
      ['rpf.0', 'hgo', 0],
      ['rpf.0', 'wpf.1'],
    ],
  ],
])('refuses a pipeline that %s', (reason, node, links) => {
  const { link, on, view } = givenVsp1('vsp1-s');
  link('rpf.0', 'wpf.0', 0);
  link('rpf.1', 'wpf.1', 0);
  for (const ends of links) expect(link(...ends).errno).toBeUndefined();
  expect(on(node)).toEqual({ errno: 'EPIPE', reason: expect.stringContaining(reason) });
  expect(view.state('m2m:0')).toBe('unbuilt');
});

test("a node's format is checked at its own STREAMON, and a refusal releases the pipeline", () => {
  const { chain, node, on, off, view } = givenVsp1('vsp2-i');
  chain([]);
  node(INPUT, 320, 480);
  expect(on(OUTPUT)).toBeUndefined();
  expect(on(INPUT).reason).toContain('width is 320 at the source and 640 at the sink');
  off(OUTPUT);
  expect(view.state('m2m:0')).toBe('unbuilt');
});

test('a node whose sub-device was removed is refused', () => {
  const { call, named, on } = givenVsp1('vsp2-i');
  call('device.remove', { device: named('wpf.0') });
  expect(on(OUTPUT).errno).toBe('EPIPE');
});

test('a frame starts only when every node has a buffer', () => {
  const { board, buffer, state } = running(1, 1);
  board.advance(FRAME_NS - 1);
  expect(buffer('VIDIOC_DQBUF', OUTPUT).errno).toBe('EAGAIN');
  board.advance(1);
  for (const node of [INPUT, OUTPUT]) {
    expect(state()).toBe('stopped');
    expect(buffer('VIDIOC_DQBUF', node).sequence).toBe(0);
    buffer('VIDIOC_QBUF', node);
  }
  expect(state()).toBe('running');
});

test('STREAMOFF sleeps until the frame ends, however late its interrupt is', () => {
  const { board, call, off, events, view, warnings } = running();
  call('hw.delay_interrupt', { delay_ns: 3e6 });
  call('hw.underrun');
  off(INPUT);
  expect(board.nowNs).toBe(FRAME_NS + 3e6);
  expect(events.flatMap(({ target, state }) => (target === 'm2m:0' && state) || [])).toEqual([
    'stopped',
    'running',
    'stopping',
    'stopped',
  ]);
  expect(warnings()).toEqual(['underrun at wpf.0, 1 in all']);
  expect(managerOf(view, 0).free).toHaveLength(64);
  expect(board.nextTimerNs).toBeUndefined();
});

test("losing the first frame's interrupt times STREAMOFF out, and the stream body never comes back", () => {
  const { board, call, on, off, warnings } = running();
  call('hw.drop_interrupt');
  off(INPUT);
  off(OUTPUT);
  expect(board.nowNs).toBe(500e6);
  expect(warnings()).toEqual([expect.stringContaining('pipeline stop timeout')]);
  expect([on(OUTPUT), on(INPUT).errno]).toEqual([undefined, 'ENOMEM']);
});

test('queuing a buffer after another node stopped in mid-frame would crash the kernel', () => {
  const { off, buffer, violations, state } = running(2, 1);
  off(INPUT);
  buffer('VIDIOC_DQBUF', OUTPUT);
  buffer('VIDIOC_QBUF', OUTPUT);
  expect([violations(), state()]).toEqual([['run-after-stop'], 'stopped']);
});

test('a sink that the driver forgot is a violation, and the frame runs all the same', () => {
  const { chain, link, on, violations, registers } = givenVsp1('vsp2-i');
  chain([]);
  link('rpf.0', 'hgo');
  link('rpf.0', 'hgo', 0);
  on(OUTPUT);
  on(INPUT);
  expect([violations(), registers().VI6_DPR_RPF0_ROUTE]).toEqual([['null-sink'], 56]);
});

test.each([
  [OUTPUT, INPUT, 512],
  [INPUT, OUTPUT, 256],
])('with %s started before %s, a strip that is halved reads %i pixels', (first, second, width) => {
  const { chain, format, node, on, registers } = givenVsp1('vsp2-i');
  chain(['uds.0'], 1024, 480);
  format('uds.0', 1, 512, 480);
  format('wpf.0', 0, 512, 480);
  node(OUTPUT, 512, 480);
  on(first);
  on(second);
  expect(registers().VI6_RPF0_SRC_BSIZE >> 16).toBe(width);
});

test('a histogram gets a buffer for each frame, with its sequence number', () => {
  const { chain, link, format, on, board, view, named } = givenVsp1('vsp2-i');
  chain([]);
  link('rpf.0', 'hgo');
  format('hgo', 0, 640, 480);
  for (const node of ['hgo histo', OUTPUT, INPUT]) on(node, node === 'hgo histo' ? 3 : 2);
  board.advance(10 * FRAME_NS);
  expect(view.queue(named('hgo histo')).done.map(({ sequence }) => sequence)).toEqual([0, 1]);
});
