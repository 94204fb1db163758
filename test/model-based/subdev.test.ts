import { describe, expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import { WHICH } from '../../uapi/subdev.js';
import { pathsOf } from './paths.js';
import { twoCameras } from './set-up.js';

/** Bit 0 of a mask is the stream from sensor a, and bit 1 that from sensor b. */
const SENSORS = [
  ['sensor a', 1],
  ['sensor b', 2],
] as const;

describe("a bridge's streams", () => {
  const refuse = (errno) => assign({ errno });
  const switching = {
    enable: [
      { guard: ({ event }) => event.mask > 3, actions: refuse('EINVAL') },
      { guard: ({ context, event }) => !!(context.on & event.mask), actions: refuse('EALREADY') },
      {
        guard: ({ context, event }) => context.faulty && !!(event.mask & 2),
        actions: assign({ errno: 'EIO', faulty: false }),
      },
      {
        target: 'streaming',
        actions: assign(({ context, event }) => ({ on: context.on | event.mask, errno: null })),
      },
    ],
    disable: [
      { guard: ({ event }) => event.mask > 3, actions: refuse('EINVAL') },
      { guard: ({ context, event }) => !!(~context.on & event.mask), actions: refuse('EALREADY') },
      { actions: assign(({ context, event }) => ({ on: context.on & ~event.mask, errno: null })) },
    ],
    'break sensor b': { actions: assign({ faulty: true, errno: null }) },
  };
  const model = createMachine({
    context: { on: 0, faulty: false, errno: null },
    initial: 'idle',
    states: {
      idle: { on: switching },
      streaming: { on: switching, always: { guard: ({ context }) => context.on === 0, target: 'idle' } },
    },
  });
  const masks = [1, 2, 3, 4];
  const paths = pathsOf(model, [
    ...['enable', 'disable'].flatMap((type) => masks.map((mask) => ({ type, mask }))),
    { type: 'break sensor b' },
  ]);

  test('the model reaches every errno', () => {
    const errnos = paths.flatMap(([, path]) => path.steps.map(({ state }) => state.context.errno));
    expect(new Set(errnos)).toEqual(new Set([null, 'EINVAL', 'EALREADY', 'EIO']));
  });

  test.each(paths)('%s', (_, path) => {
    const { board, view } = twoCameras();
    let errno;
    const switchStreams = ({ event: { type, mask } }) => {
      ({ errno } = board.call({
        call: `subdev.${type}_streams`,
        in: { entity: 'bridge', pad: 2, streams: mask },
      }));
    };
    const check = ({ value, context }) => {
      expect(errno ?? null).toBe(context.errno);
      expect(view.state('subdev:bridge')).toBe(value);
      // After a failed start too: what had started must have been stopped again.
      for (const [sensor, bit] of SENSORS)
        expect(view.state(`subdev:${sensor}`)).toBe(context.on & bit ? 'streaming' : 'idle');
    };
    path.testSync({
      states: { idle: check, streaming: check },
      events: {
        enable: switchStreams,
        disable: switchStreams,
        'break sensor b': () => {
          ({ errno } = board.call({ call: 'subdev.fail_next_start', in: { entity: 'sensor b' } }));
        },
      },
    });
  });
});

describe("a bridge's TRY and ACTIVE formats", () => {
  const [DEFAULT, OTHER] = [640, 320];
  const model = createMachine({
    context: { active: DEFAULT, tried: DEFAULT },
    initial: 'closed',
    states: {
      closed: { on: { open: { target: 'open', actions: assign({ tried: DEFAULT }) } } },
      open: {
        on: {
          try: { actions: assign({ tried: ({ event }) => event.width }) },
          set: { actions: assign({ active: ({ event }) => event.width }) },
          close: 'closed',
        },
      },
    },
  });
  const widths = ['try', 'set'].flatMap((type) => [DEFAULT, OTHER].map((width) => ({ type, width })));

  test.each(pathsOf(model, [{ type: 'open' }, { type: 'close' }, ...widths]))('%s', (_, path) => {
    const { board, client } = twoCameras();
    const set =
      (which) =>
      ({ event: { width } }) => {
        const answer = board.call({
          call: 'VIDIOC_SUBDEV_S_FMT',
          fh: 1,
          in: { which, format: { width, height: 480 } },
        });
        expect(answer.errno).toBeUndefined();
      };
    const onOtherHandle = (which) =>
      client.ioctl('bridge', 'VIDIOC_SUBDEV_G_FMT', { which, pad: 2 }).format.width;
    const seenByOthers = ({ context }) => {
      expect(onOtherHandle(WHICH.ACTIVE)).toBe(context.active);
      expect(onOtherHandle(WHICH.TRY)).toBe(DEFAULT);
    };
    path.testSync({
      states: {
        closed: seenByOthers,
        open(state) {
          seenByOthers(state);
          const { out } = board.call({
            call: 'VIDIOC_SUBDEV_G_FMT',
            fh: 1,
            in: { which: WHICH.TRY, pad: 2 },
          });
          expect(out.format.width).toBe(state.context.tried);
        },
      },
      events: {
        open: () => void board.call({ call: 'open', fh: 1, in: { node: 'bridge' } }),
        close: () => void board.call({ call: 'close', fh: 1 }),
        try: set(WHICH.TRY),
        set: set(WHICH.ACTIVE),
      },
    });
  });
});
