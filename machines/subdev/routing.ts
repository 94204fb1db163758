import type { EntityDescription, SubdevState } from '../../events/board-description.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { BusFormat, Route } from '../../uapi/ioctls/subdev.js';
import { MAX_STREAM_ID, ROUTE_ACTIVE } from '../../uapi/subdev.js';
import { activeRoutes, findConfig, isSinkPad, isSourcePad } from './state.js';

/** `0/0->2/1`, as media-ctl writes it. */
export function routeText(route: Route): string {
  return `${route.sink_pad}/${route.sink_stream}->${route.source_pad}/${route.source_stream}`;
}

export function activeRoute(
  sinkPad: number,
  sinkStream: number,
  sourcePad: number,
  sourceStream: number,
): Route {
  return {
    sink_pad: sinkPad,
    sink_stream: sinkStream,
    source_pad: sourcePad,
    source_stream: sourceStream,
    flags: ROUTE_ACTIVE,
  };
}

interface Restriction {
  /** Whether two routes of one table break it. Inactive routes count too. */
  readonly clash: (a: Route, b: Route) => boolean;
  readonly meaning: string;
}

/** The kernel's V4L2_SUBDEV_ROUTING_NO_… restrictions. */
export const RESTRICTIONS = {
  'no-1-to-n': {
    clash: (a, b) => a.sink_pad === b.sink_pad && a.sink_stream === b.sink_stream,
    meaning: 'cannot duplicate a stream',
  },
  'no-n-to-1': {
    clash: (a, b) => a.source_pad === b.source_pad && a.source_stream === b.source_stream,
    meaning: 'cannot merge two streams into one',
  },
  'no-sink-stream-mix': {
    clash: (a, b) => a.sink_pad === b.sink_pad && a.source_pad !== b.source_pad,
    meaning: 'must send all streams of a sink pad to one source pad',
  },
  'no-source-stream-mix': {
    clash: (a, b) => a.source_pad === b.source_pad && a.sink_pad !== b.sink_pad,
    meaning: 'must take all streams of a source pad from one sink pad',
  },
  'no-sink-multiplexing': {
    clash: (a, b) => a.sink_pad === b.sink_pad,
    meaning: 'takes one stream on each sink pad',
  },
  'no-source-multiplexing': {
    clash: (a, b) => a.source_pad === b.source_pad,
    meaning: 'gives one stream on each source pad',
  },
} satisfies Record<string, Restriction>;

export type RestrictionName = keyof typeof RESTRICTIONS;

/** What the core checks of every table before a driver sees it. */
export function routeEndRefusal(
  entity: EntityDescription,
  routes: readonly Route[],
): KernelError | undefined {
  for (const route of routes) {
    const fault =
      (Math.max(route.sink_stream, route.source_stream) > MAX_STREAM_ID &&
        `stream ids end at ${MAX_STREAM_ID}`) ||
      (!isSinkPad(entity, route.sink_pad) && `pad ${route.sink_pad} is not a sink pad`) ||
      (!isSourcePad(entity, route.source_pad) && `pad ${route.source_pad} is not a source pad`);
    if (fault) return refuse('EINVAL', `route ${routeText(route)} of "${entity.name}": ${fault}`);
  }
  return undefined;
}

/** v4l2_subdev_routing_validate() */
export function restrictionRefusal(
  entity: EntityDescription,
  routes: readonly Route[],
  restrictions: readonly RestrictionName[],
): KernelError | undefined {
  for (const [index, route] of routes.entries())
    for (const earlier of routes.slice(0, index)) {
      const broken = restrictions.find((name) => RESTRICTIONS[name].clash(earlier, route));
      if (broken)
        return refuse(
          'EINVAL',
          `routes ${routeText(earlier)} and ${routeText(route)}: "${entity.name}" ${RESTRICTIONS[broken].meaning} (${broken})`,
        );
    }
  return undefined;
}

export function sortedSet(streams: readonly number[]): number[] {
  return [...new Set(streams)].sort((a, b) => a - b);
}

/** The streams that active routes bring to a pad or take from it. */
export function routedStreams(state: SubdevState, pad: number): number[] {
  return sortedSet(
    activeRoutes(state).flatMap((route) =>
      route.sink_pad === pad ? route.sink_stream : route.source_pad === pad ? route.source_stream : [],
    ),
  );
}

/** v4l2_subdev_state_xlate_streams(): the streams on `toPad` that active routes join to `streams` on `fromPad`. */
export function translateStreams(
  state: SubdevState,
  fromPad: number,
  toPad: number,
  streams: readonly number[],
): number[] {
  return sortedSet(
    activeRoutes(state).flatMap((route) => {
      if (route.sink_pad === fromPad && route.source_pad === toPad && streams.includes(route.sink_stream))
        return route.source_stream;
      if (route.source_pad === fromPad && route.sink_pad === toPad && streams.includes(route.source_stream))
        return route.sink_stream;
      return [];
    }),
  );
}

/** v4l2_subdev_routing_find_opposite_end(). As there, the first route counts even if it is inactive. */
export function oppositeEnd(
  { routes }: SubdevState,
  pad: number,
  stream: number,
): { pad: number; stream: number } | undefined {
  for (const route of routes) {
    if (route.source_pad === pad && route.source_stream === stream)
      return { pad: route.sink_pad, stream: route.sink_stream };
    if (route.sink_pad === pad && route.sink_stream === stream)
      return { pad: route.source_pad, stream: route.source_stream };
  }
  return undefined;
}

/** v4l2_subdev_state_get_opposite_stream_format() */
export function oppositeFormat(state: SubdevState, pad: number, stream: number): BusFormat | undefined {
  const end = oppositeEnd(state, pad, stream);
  return end && findConfig(state, end.pad, end.stream)?.format;
}
