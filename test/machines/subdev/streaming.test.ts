import { expect, test } from 'vitest';
import { link, ON } from '../../../drivers/describe.js';
import { builtInBoard } from '../../../scenarios/load-board.js';
import { given } from '../../support/board.js';

const switching = (board, verb, entity, pad, streams) =>
  board.call({ call: `subdev.${verb}_streams`, in: { entity, pad, streams } });

test('a start travels upstream, and a second one is EALREADY', () => {
  const { board, view } = given('mux-serdes');
  expect(switching(board, 'enable', 'receiver', 1, 1).ops).toEqual([
    'receiver.enable_streams(1,0x1)',
    'bridge.enable_streams(2,0x1)',
    'sensor a.enable_streams(0,0x1)',
  ]);
  expect(view.state('subdev:sensor a')).toBe('streaming');
  expect(switching(board, 'enable', 'receiver', 1, 1)).toMatchObject({ errno: 'EALREADY', ops: [] });
});

test.each([
  ['a sink pad', 'enable', 0, 1, 'EOPNOTSUPP'],
  ['a pad that is not there', 'enable', 3, 1, 'EINVAL'],
  ['a stream with no route', 'enable', 2, 2, 'EINVAL'],
  ['a stream that is off', 'disable', 2, 1, 'EALREADY'],
  ['no streams at all', 'enable', 2, 0, undefined],
])('the core answers for %s without the driver', (_, verb, pad, streams, errno) => {
  const answer = switching(given('mux-serdes').board, verb, 'bridge', pad, streams);
  expect([answer.errno, answer.ops]).toEqual([errno, []]);
});

test('s_stream runs for the first pad to start and the last to stop', () => {
  const { board } = given('mux-mixed');
  board.call({ call: 'open', fh: 1, in: { node: 'media' } });
  board.call({
    call: 'MEDIA_IOC_SETUP_LINK',
    fh: 1,
    in: { source: { entity: 18, index: 4 }, sink: { entity: 26 }, flags: 1 },
  });
  const first = (verb, pad) => switching(board, verb, 'splitter', pad, 1).ops[0];
  expect([first('enable', 1), first('enable', 2), first('disable', 1), first('disable', 2)]).toEqual([
    'splitter.s_stream(1)',
    undefined,
    undefined,
    'splitter.s_stream(0)',
  ]);
});

test('stream 63 survives the trip through a mask', () => {
  const { board, client } = given('mux-serdes');
  const routes = [
    { source_pad: 2, source_stream: 63, flags: 1 },
    { sink_stream: 1, source_pad: 2, flags: 1 },
  ];
  client.ioctl('bridge', 'VIDIOC_SUBDEV_S_ROUTING', { which: 1, len_routes: 2, num_routes: 2, routes });
  expect(switching(board, 'enable', 'bridge', 2, String(2n ** 63n + 1n)).ops).toEqual([
    'bridge.enable_streams(2,0x8000000000000001)',
    'sensor a.enable_streams(0,0x3)',
  ]);
});

test('a start that comes round a loop of links is a violation, where the kernel would hang', () => {
  const mixed = builtInBoard('mux-mixed');
  const { board, view } = given({
    ...mixed,
    links: [link('splitter', 1, 'filter', 0, ON), link('filter', 1, 'splitter', 0, ON)],
  });
  expect(switching(board, 'enable', 'filter', 1, 1)).toMatchObject({
    errno: 'EDEADLK',
    violations: [{ rule: 'stream-loop' }],
  });
  expect([view.state('subdev:filter'), view.state('subdev:splitter')]).toEqual(['idle', 'idle']);
});
