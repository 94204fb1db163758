import { expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import { pathsOf } from './paths.js';
import { step, twoCameras } from './set-up.js';

const NODES = ['dma 0', 'dma 1'];
const SENSORS = ['sensor a', 'sensor b'];

const isOn = ({ context, event }) => context.on.includes(event.node);
const busy = { actions: assign({ errno: 'EBUSY' }) };
const join = assign(({ context, event }) => ({ on: [...context.on, event.node].sort(), errno: null }));
const leave = assign(({ context, event }) => ({
  on: context.on.filter((node) => node !== event.node),
  errno: null,
}));

/** Both nodes are in one pipeline, so a mismatch on sensor b's link stops dma 0 too. */
const model = createMachine({
  context: { on: [], width: 640, errno: null },
  initial: 'idle',
  states: {
    idle: {
      on: {
        start: [
          { guard: ({ context }) => context.width !== 640, actions: assign({ errno: 'EPIPE' }) },
          { target: 'running', actions: join },
        ],
        stop: { actions: leave },
        close: { actions: leave },
        resize: { actions: assign({ width: ({ event }) => event.width, errno: null }) },
        relink: { actions: assign({ errno: null }) },
      },
    },
    running: {
      on: {
        start: [{ guard: isOn, ...busy }, { actions: join }],
        stop: { actions: leave },
        close: { actions: leave },
        resize: busy,
        relink: busy,
      },
      always: { guard: ({ context }) => context.on.length === 0, target: 'idle' },
    },
  },
});

const paths = pathsOf(model, [
  ...['start', 'stop', 'close'].flatMap((type) => NODES.map((node) => ({ type, node }))),
  ...[640, 320].map((width) => ({ type: 'resize', width })),
  { type: 'relink' },
]);

test('the model reaches both nodes streaming, and every errno', () => {
  const contexts = paths.flatMap(([, path]) => path.steps.map(({ state }) => state.context));
  expect(new Set(contexts.map(({ errno }) => errno))).toEqual(new Set([null, 'EPIPE', 'EBUSY']));
  expect(contexts.map(({ on }) => on)).toContainEqual(NODES);
});

test.each(paths)('%s', (_, path) => {
  const { client, view } = twoCameras();
  let errno;
  const doing =
    (kind, value) =>
    ({ event }) =>
      void (errno = step(client, kind, value(event)));
  const check =
    (pipelines) =>
    ({ context }) => {
      expect(errno ?? null).toBe(context.errno);
      expect(view.addresses('pipeline').filter((address) => view.state(address) === 'running')).toHaveLength(
        pipelines,
      );
      for (const [index, node] of NODES.entries()) {
        const state = context.on.includes(node) ? 'streaming' : 'idle';
        expect([view.state(`video:${node}`), view.state(`subdev:${SENSORS[index]}`)]).toEqual([state, state]);
      }
    };
  path.testSync({
    states: { idle: check(0), running: check(1) },
    events: {
      start: doing('stream-on', ({ node }) => node),
      stop: doing('stream-off', ({ node }) => node),
      close: doing('close', ({ node }) => node),
      resize: doing('format', ({ width }) => `"sensor b":1 [fmt:SRGGB10_1X10/${width}x480]`),
      relink: doing('link', () => '"sensor a":0 -> "bridge":0 [0], "sensor a":0 -> "bridge":0 [1]'),
    },
  });
});
