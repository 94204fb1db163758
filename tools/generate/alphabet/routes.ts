import type { EntityDescription } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { range } from '../../../machines/kit/numbers.js';
import { activeRoute } from '../../../machines/subdev/routing.js';
import { isSinkPad, isSourcePad } from '../../../machines/subdev/state.js';
import type { Route } from '../../../uapi/ioctls/subdev.js';
import { MAX_ROUTES, MAX_STREAM_ID, WHICH } from '../../../uapi/subdev.js';
import { topic, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { isRouted, label } from './survey.js';

const ROOM = 8;

export function setRoutes(t: Tester, node: string, routes: readonly Route[], which: number): boolean {
  const ask = { which, len_routes: Math.max(ROOM, routes.length), num_routes: routes.length, routes };
  return !!t.ioctl(node, 'VIDIOC_SUBDEV_S_ROUTING', ask);
}

/** One table for each of the restrictions that a driver can ask the core to check, and for each of the core's own. */
function tables(entity: EntityDescription): Record<string, Route[]> {
  const pads = range(entity.pads.length);
  const [sink = 0, otherSink = sink] = pads.filter((pad) => isSinkPad(entity, pad));
  const [source = 0, otherSource = source] = pads.filter((pad) => isSourcePad(entity, pad));
  const first = activeRoute(sink, 0, source, 0);
  return {
    'no stream': [],
    'a stream that is inactive': [{ ...first, flags: 0 }],
    'a stream to two places': [first, activeRoute(sink, 0, otherSource, 1)],
    'two streams into one': [first, activeRoute(otherSink, 1, source, 0)],
    'two streams of one sink pad': [first, activeRoute(sink, 1, otherSource, 1)],
    'two streams to one source pad': [first, activeRoute(otherSink, 1, source, 1)],
    'from a source pad': [activeRoute(source, 0, source, 0)],
    'to a sink pad': [activeRoute(sink, 0, sink, 0)],
    'a stream id that is too high': [activeRoute(sink, MAX_STREAM_ID + 1, source, 0)],
    'the highest stream id': [activeRoute(otherSink, MAX_STREAM_ID, otherSource, MAX_STREAM_ID)],
  };
}

export function routeMoves(view: BoardView, entity: EntityDescription): Move[] {
  const { name } = entity;
  const routed = isRouted(view, name);
  const move = routed ? topic('routing tables') : topic('calls that are refused', { spare: true });
  const read = (t: Tester, which: number, room = ROOM): unknown =>
    t.ioctl(name, 'VIDIOC_SUBDEV_G_ROUTING', { which, len_routes: room });
  const of = label(view, name);
  return [
    move(`read the routes of ${of} with enough room, and with none`, (t) => {
      for (const room of [ROOM, 0]) read(t, WHICH.ACTIVE, room);
    }),
    move(`try an empty table on ${of}, which leaves the active one alone`, (t) => {
      if (setRoutes(t, name, [], WHICH.TRY)) for (const which of [WHICH.TRY, WHICH.ACTIVE]) read(t, which);
    }),
    move('give more room for routes than the kernel copies', (t) => {
      read(t, WHICH.ACTIVE, MAX_ROUTES + 1);
      t.ioctl(name, 'VIDIOC_SUBDEV_S_ROUTING', { which: WHICH.ACTIVE, len_routes: MAX_ROUTES + 1 });
    }),
    move('give more routes than room', (t) =>
      t.ioctl(name, 'VIDIOC_SUBDEV_S_ROUTING', { which: WHICH.ACTIVE, num_routes: 1 }),
    ),
    ...Object.entries(routed ? tables(entity) : {}).map(([what, routes]) =>
      move(`route ${what} in ${of}`, (t) => {
        if (!setRoutes(t, name, routes, WHICH.ACTIVE)) return;
        const { source_pad: pad, source_stream: stream } = routes.at(-1) ?? {};
        t.ioctl(name, 'VIDIOC_SUBDEV_G_FMT', { which: WHICH.ACTIVE, pad, stream });
      }),
    ),
  ];
}
