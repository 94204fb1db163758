import { countUpTo } from '../../search-sorted.js';
import { isMoment } from '../../tracks/track.js';
import type { Numbers } from '../load.js';
import type { Group } from './layout.js';
import { GUTTER, type Scale } from './scale.js';

function nearest(scale: Scale, events: Numbers, x: number, reach: number): number | undefined {
  const after = countUpTo(events, scale.eventAt(x));
  const distance = (position: number): number => Math.abs(scale.xOf(position) - x);
  return [events[after - 1], events[after]]
    .filter(
      (position): position is number =>
        position !== undefined && position >= 0 && distance(position) <= reach,
    )
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** The event that a point of the lanes stands for: a sign or a tick nearby, or else the one that began the bar. */
export function eventUnder(scale: Scale, groups: readonly Group[], x: number, y: number): number | undefined {
  const group = groups.find(({ bottom }) => y < bottom);
  if (!group || x < GUTTER) return undefined;
  const lane = group.lanes.find(({ top, height }) => y >= top && y < top + height);
  if (!lane) return nearest(scale, group.findings, x, 250);
  const { run } = scale;
  const finding = nearest(scale, group.findings, x, 9);
  const sender = run.name(run.columns.source[finding ?? -1]);
  if (finding !== undefined && (group.isDisplay ? lane.name === 'frame end' : lane.actor === sender))
    return finding;
  const { track, name, events } = lane;
  if (!track || isMoment(name)) return nearest(scale, track?.at ?? events, x, 60);
  const begun = track.at[track.changeAt(scale.eventAt(x))];
  return nearest(scale, events, x, 4) ?? (begun !== undefined && begun >= 0 ? begun : undefined);
}
