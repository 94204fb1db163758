import { changeControl, switchUpstream } from '../../machines/driver/steps.js';
import type { SubdevCall, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { regardless, type Plan } from '../../machines/kit/job.js';
import { sortedSet } from '../../machines/subdev/routing.js';
import { FUNCTION } from '../../uapi/media.js';
import type { End } from './hooks.js';
import { feedsOf, sameEnd, situationOf, sourceEnds, type Part } from './part.js';

/** Switches `sources`, while `others` keep running: what they share upstream is left alone. */
function switchPlan(part: Part, call: SubdevCall, sources: End[], others: End[], enable: boolean): Plan {
  const { entity, options, hooks } = part;
  const now = situationOf(part, call);
  const refusal = enable && others.length === 0 && hooks.start?.(now);
  if (refusal) return [refusal];
  const shared = others.flatMap((end) => feedsOf(now, end));
  // A sensor's sink pads are internal: its pixel array, its embedded data.
  const feeds = (entity.function === FUNCTION.CAM_SENSOR ? [] : sources)
    .flatMap((end) => feedsOf(now, end))
    .filter((feed) => !shared.some((end) => sameEnd(end, feed)));
  const upstream = entity.pads.flatMap((_, pad) => {
    const streams = sortedSet(feeds.flatMap((feed) => (feed.pad === pad ? feed.stream : [])));
    return streams.length > 0
      ? [switchUpstream(call.view, { entity: entity.name, pad }, streams, enable)]
      : [];
  });
  const grabs = options.controls
    .filter(({ grabbedWhileStreaming }) => grabbedWhileStreaming && others.length === 0)
    .map(({ id }) => ({ tell: changeControl(entity.name, { id, grabbed: enable }) }));
  return [...(enable ? upstream : regardless(upstream)), ...grabs];
}

export function streamingOps(part: Part): Partial<SubdevOps> {
  if (part.options.start === 's_stream')
    return {
      sStream: (call, enable) => switchPlan(part, call, sourceEnds(situationOf(part, call)), [], enable),
    };
  return {
    switchStreams(call, pad, streams, enable) {
      const sources = streams.map((stream) => ({ pad, stream }));
      const others = sourceEnds(situationOf(part, call)).filter(
        (end) =>
          call.subdev.enabled[end.pad]?.includes(end.stream) &&
          !sources.some((source) => sameEnd(source, end)),
      );
      return switchPlan(part, call, sources, others, enable);
    },
  };
}
