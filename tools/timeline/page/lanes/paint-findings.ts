import { positionOf } from '../../search-sorted.js';
import type { Severity } from '../../tracks/finding.js';
import { colourOf, SIGNS } from '../looks.js';
import type { Run } from '../run.js';
import type { Group } from './layout.js';
import { paintAftermath } from './paint-aftermath.js';
import { paintCallout } from './paint-callout.js';
import { circle, type Pen } from './pen.js';
import { GUTTER, type Scale } from './scale.js';

const SIGN_RADIUS = 8;
const MOST_CALLOUTS_TRIED = 24;

/** The findings in view, a sign's width apart. Of several that lie together, a problem goes before a note. */
function inView(scale: Scale, { findings }: Group): number[] {
  const found: number[] = [];
  const problems = findings.length ? problemsOf(scale.run, findings) : findings;
  for (const events of [problems, findings])
    scale.walk(
      events,
      (entry, left) => {
        const isClear = (other: number): boolean =>
          Math.abs(scale.xOf(other) - left) >= (events === problems ? 0.01 : 2 * SIGN_RADIUS);
        if (left >= GUTTER && found.every(isClear)) found.push(events[entry] ?? 0);
      },
      2 * SIGN_RADIUS,
    );
  return found;
}

const knownProblems = new WeakMap<Int32Array, Int32Array>();

function problemsOf(run: Run, findings: Int32Array): Int32Array {
  const problems =
    knownProblems.get(findings) ?? findings.filter((position) => run.severity(position) !== 'note');
  knownProblems.set(findings, problems);
  return problems;
}

function paintSign(pen: Pen, severity: Severity, x: number, y: number): void {
  pen.fill(colourOf(severity), circle(x, y, SIGN_RADIUS));
  pen.stroke('paper', circle(x, y, SIGN_RADIUS));
  pen.text(SIGNS[severity], x, y, { colour: 'paper', bold: true, align: 'center' });
}

/** An error that is only passed on has been explained where it arose. */
function isEcho(run: Run, position: number): boolean {
  return run.columns.finding[run.cause(position)] === run.columns.finding[position];
}

/** A sign stands on the frame end, or on the lane of whoever reports it. */
function signHeight(run: Run, { lanes, isDisplay, lanesTop }: Group, position: number): number {
  const sender = run.name(run.columns.source[position]);
  const lane = lanes.find(({ name, actor }) => (isDisplay ? name === 'frame end' : actor === sender));
  return lane ? lane.top + lane.height / 2 - 1 : lanesTop + SIGN_RADIUS + 2;
}

/** What lies behind the lanes: the frames that a race spoiled, or a line down to an error's sign. */
export function paintBackdrop(pen: Pen, scale: Scale, group: Group): void {
  const { run } = scale;
  for (const position of inView(scale, group))
    if (!group.isDisplay && !isEcho(run, position)) {
      const [x, colour] = [Math.round(scale.xOf(position)) + 0.5, colourOf(run.severity(position) ?? 'note')];
      pen.stroke(colour, `M${x} ${group.lanesTop}V${signHeight(run, group, position)}`, 1, [2, 2]);
    } else if (group.isDisplay && run.severity(position) !== 'note')
      paintAftermath(pen, scale, group, position, false);
}

export function paintFindings(pen: Pen, scale: Scale, group: Group, selected: number): void {
  const { run } = scale;
  const found = inView(scale, group);
  const x = scale.xOf(selected);
  if (positionOf(group.findings, selected) >= 0 && x >= GUTTER && x <= scale.width) found.unshift(selected);
  for (const position of new Set(found.toReversed())) {
    const [severity = 'note', at] = [run.severity(position), scale.xOf(position)];
    if (group.isDisplay && severity === 'note') continue;
    if (group.isDisplay) {
      paintAftermath(pen, scale, group, position, true);
      const flag = group.lanes.find(({ name }) => name === 'UPDHDR');
      if (flag?.track?.valueAt(position) && found.length < 12)
        pen.stroke('bad', circle(at + 0.5, flag.top + 5, 5), 2.5);
    }
    paintSign(pen, severity, at, signHeight(run, group, position));
  }
  const taken: [number, number][] = [];
  for (const position of found
    .filter((each) => each === selected || !isEcho(run, each))
    .slice(0, MOST_CALLOUTS_TRIED))
    paintCallout(pen, scale, group, position, taken);
}
