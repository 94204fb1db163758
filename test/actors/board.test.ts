import { expect, test } from 'vitest';
import { Clock } from '../../actors/clock.js';
import { InputError, listBoards, plugIn } from '../../index.js';
import { streamOn } from '../../scenarios/steps/video.js';
import { given } from '../support/board.js';

test('every event but an input names an earlier event as its cause', () => {
  const { board, client, events } = given('mux-serdes');
  streamOn(client, 'dma 0');
  board.advance(1e8);
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1));
  for (const { source, cause, seq } of events)
    expect(source === 'user' ? cause === null : cause < seq).toBe(true);
  expect(events.filter(({ type }) => type === 'frame').map(({ timeNs }) => timeNs)).toEqual([
    33333333, 66666666, 99999999,
  ]);
});

test('closing the owner of a streaming queue stops everything', () => {
  const { board, client, view } = given('mux-serdes');
  streamOn(client, 'dma 0');
  client.close('dma 0');
  expect(['video:dma 0', 'pipeline:dma 0', 'subdev:sensor a'].map((actor) => view.state(actor))).toEqual([
    'idle',
    'idle',
    'idle',
  ]);
  expect(board.nextTimerNs).toBeUndefined();
});

test('a board restored from a snapshot in JSON goes on as the original does', () => {
  const [original, copy] = [given('mux-serdes'), given('mux-serdes')];
  streamOn(original.client, 'dma 0');
  copy.board.restore(JSON.parse(JSON.stringify(original.board.snapshot())));
  original.events.length = 0;
  for (const { board } of [original, copy]) {
    board.advance(5e7);
    board.call({ call: 'VIDIOC_DQBUF', fh: 1000, in: { type: 1, memory: 1 } });
  }
  expect(copy.events.at(-1).data).toMatchObject({ out: { index: 0, sequence: 0 } });
  expect(copy.events).toEqual(original.events);
});

test('timers that are due together fire in the order set, and a name replaces its timer', () => {
  const clock = new Clock();
  for (const [name, dueNs] of [
    ['a', 5],
    ['b', 5],
    ['c', 1],
    ['a', 5],
    ['d', 9],
  ])
    clock.set({ name, dueNs, source: 'x' });
  expect([1, 2, 3, 4].map(() => clock.step(7)?.name)).toEqual(['c', 'b', 'a', undefined]);
  expect(clock.nowNs).toBe(7);
});

test.each(listBoards().map(({ name }) => name))('the state of %s is plain JSON', (name) => {
  const snapshot = given(name).board.snapshot();
  expect(JSON.parse(JSON.stringify(snapshot))).toEqual(snapshot);
});

test('the library gives answers, states and an Observable of events', () => {
  const board = plugIn('mux-serdes');
  const types = [];
  board.events$.subscribe(({ type }) => types.push(type));
  board.call({ call: 'open', fh: 1, in: { node: '/dev/v4l-subdev2' } });
  expect(board.ioctl(1, 'VIDIOC_SUBDEV_G_FMT', { which: 1, pad: 2 }).out.format.width).toBe(640);
  expect(types).toEqual(['open', 'reply', 'VIDIOC_SUBDEV_G_FMT', 'reply']);
  expect(board.states()['subdev:bridge']).toBe('idle');
  expect(board.ioctl(2, 'VIDIOC_SUBDEV_G_FMT').errno).toBe('EBADF');
  expect(board.call({ call: 'open', fh: 2, in: { node: 'nothing' } }).errno).toBe('ENOENT');
  expect(() => board.ioctl(1, 'VIDIOC_SUBDEV_G_FMT', { pad: -1 })).toThrow(InputError);
});
