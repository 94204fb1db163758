import type { Run } from '../run.js';
import { textWidth } from '../text-width.js';
import type { Group, Lane } from './layout.js';
import type { Pen } from './pen.js';
import type { Scale } from './scale.js';

/** What has become of the list, at length and in short. A wrong field does nothing to it. */
function fateOf(run: Run, position: number, isUpdating: boolean): [string, string] | undefined {
  const type = run.name(run.columns.type[position]);
  if (run.severity(position) === 'race') return ['kept active', 'kept'];
  if (type === 'hw.fetched') return ['is out of order', 'late'];
  return type === 'list.committed' || isUpdating ? ['is already freed', 'freed'] : undefined;
}

/** Marks the frame that follows a race: the one that keeps the old list active, or reads the wrong one. */
export function paintAftermath(
  pen: Pen,
  scale: Scale,
  group: Group,
  position: number,
  isOver: boolean,
): void {
  const laneNamed = (name: string): Lane | undefined => group.lanes.find((lane) => lane.name === name);
  const frames = laneNamed('frame end')?.track;
  const isRace = scale.run.severity(position) === 'race';
  const lane = laneNamed(isRace ? 'active' : 'fetched');
  if (!lane?.track) return;
  const until = isRace
    ? frames?.at[frames.changeAt(position) + 1]
    : lane.track.at[lane.track.changeAt(position) + 1];
  const [left, right] = [scale.xOf(position), until === undefined ? scale.width : scale.xOf(until)];
  if (!isOver) {
    const height = group.bottom - group.lanesTop - 4;
    pen.box('bad', left, group.lanesTop, right - left, height, 0.1);
    return pen.box('bad', left - 1, group.lanesTop, 3, height);
  }
  const list = lane.track.valueAt(position);
  const fate = fateOf(scale.run, position, !!laneNamed('UPDHDR')?.track?.valueAt(position));
  if (!list || !fate || right - left < 4) return;
  pen.hatch('bad', left, lane.top + 3, right - left, lane.height - 6);
  const wordings = [`list ${list} ${fate[0]}`, fate[1]];
  const text = wordings.find((wording) => textWidth(wording, true) < right - left - 20);
  if (!text) return;
  const [x, width] = [(left + right) / 2, textWidth(text, true) + 10];
  pen.box('paper', x - width / 2, lane.top + 5, width, lane.height - 10);
  pen.text(text, x, lane.top + lane.height / 2, { colour: 'bad', bold: true, align: 'center' });
}
