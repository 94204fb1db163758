import { USER } from '../../../../events/address.js';
import { arrowTip, type Point } from '../dom.js';
import type { Focus } from '../focus.js';
import { endOf } from '../names.js';
import type { Run } from '../run.js';
import { textWidth } from '../text-width.js';
import type { Group, Lane } from './layout.js';
import { paintBackdrop, paintFindings } from './paint-findings.js';
import { paintLane } from './paint-lane.js';
import { circle, type Pen } from './pen.js';
import { GUTTER, type Scale } from './scale.js';

const MOST_ARROWS = 40;

function paintFrameLines(pen: Pen, scale: Scale, { lanes, lanesTop, bottom }: Group): void {
  const frames = lanes.find(({ name }) => name === 'frame end')?.track;
  if (!frames) return;
  scale.walk(frames.at, (change, left, right) => {
    const line = `M${Math.round(left) + 0.5} ${lanesTop + 16}V${bottom - 4}`;
    if (right - left >= 14) pen.stroke('rule', line, 1, frames.value(change) === 'bottom' ? [2, 3] : []);
  });
}

function paintName(
  pen: Pen,
  run: Run,
  { label, name, top, height, events }: Lane,
  isSelected: boolean,
): void {
  const y = top + height / 2 - 1;
  const short = name === 'state' ? run.shortName(label) : { kind: '', name: label };
  const fits = textWidth(`${short.kind}:`) + textWidth(short.name, true) <= GUTTER - 16;
  // Other kinds stay, since a node, its pipeline and a notifier can all have an entity's name.
  const kind = short.kind && (fits || short.kind !== 'subdev') ? `${short.kind}:` : '';
  const room = GUTTER - 16 - textWidth(kind);
  const own = endOf(short.name, Math.floor((short.name.length * room) / textWidth(short.name, isSelected)));
  const colour = isSelected ? 'accent' : name === 'state' && !events.length ? 'muted' : 'ink';
  pen.text(own, GUTTER - 10, y, { align: 'right', colour, bold: isSelected });
  pen.text(kind, GUTTER - 10 - textWidth(own, isSelected), y, { align: 'right', colour: 'muted' });
}

/** The selected event, with an arrow from its cause and one to each effect. */
function paintSelection(
  pen: Pen,
  scale: Scale,
  groups: readonly Group[],
  { run, selected, effects }: Focus,
): void {
  const lanes = groups.flatMap((group) => group.lanes).filter(({ name }) => name === 'state');
  const pointOf = (position: number, actor = run.subject(position)): Point | undefined => {
    const lane = lanes.find((each) => each.actor === actor);
    return lane && [scale.xOf(position) + 0.5, lane.top + lane.height - 3];
  };
  const arrow = (from: Point | undefined, to: Point | undefined): void => {
    if (!from || !to || Math.hypot(from[0] - to[0], from[1] - to[1]) < 4) return;
    const bow = to[1] > from[1] ? 18 : -18;
    const bend: Point = [(from[0] + to[0]) / 2 + bow, (from[1] + to[1]) / 2 - (from[1] === to[1] ? 14 : 0)];
    pen.stroke('accent', `M${from.join(' ')}Q${bend.join(' ')} ${to.join(' ')}`, 1.5);
    pen.fill('accent', arrowTip(bend, to, 8));
  };
  const [here, cause] = [pointOf(selected), run.cause(selected)];
  const isInput = run.name(run.columns.source[selected]) === USER;
  arrow(cause >= 0 ? pointOf(cause) : isInput ? pointOf(selected, USER) : undefined, here);
  for (const effect of effects.slice(0, MOST_ARROWS)) {
    const isAnswer = run.name(run.columns.target[effect]) === USER;
    arrow(here, isAnswer ? pointOf(effect, USER) : pointOf(effect));
  }
  if (!here) return;
  pen.fill('paper', circle(...here, 3.5));
  pen.stroke('accent', circle(...here, 3.5), 2);
}

export function paintLanes(pen: Pen, scale: Scale, groups: readonly Group[], focus: Focus): void {
  const height = groups.at(-1)?.bottom ?? 0;
  pen.clear(scale.width, height);
  if (focus.selected < 0) return;
  for (const group of groups) {
    paintFrameLines(pen, scale, group);
    paintBackdrop(pen, scale, group);
    pen.box('accent', scale.xOf(focus.selected), group.lanesTop, 1, group.bottom - group.lanesTop, 0.6);
    for (const lane of group.lanes) paintLane(pen, scale, lane);
    scale.walk(focus.found, (_, left) => pen.box('warn', left - 1, group.lanesTop - 5, 3, 5));
    paintFindings(pen, scale, group, focus.selected);
  }
  paintSelection(pen, scale, groups, focus);
  pen.box('paper', 0, 0, GUTTER, height);
  pen.box('line', GUTTER - 1, 0, 1, height);
  const subject = focus.run.subject(focus.selected);
  for (const { title, top, lanes } of groups) {
    if (top > 0) pen.box('line', 0, top, scale.width, 1);
    pen.text(title, 8, top + 13, { bold: true, colour: 'muted', room: GUTTER - 10 });
    for (const lane of lanes)
      paintName(pen, focus.run, lane, lane.name === 'state' && lane.actor === subject);
  }
}
