import { clamp } from '../dom.js';
import { colourOf } from '../looks.js';
import { textWidth } from '../text-width.js';
import type { Group } from './layout.js';
import type { Pen } from './pen.js';
import { GUTTER, type Scale } from './scale.js';

const CALLOUT = { widest: 470, height: 36, padding: 8 };

/** Says in words what a finding is, if there is room beside the callouts that are `taken` already. */
export function paintCallout(
  pen: Pen,
  scale: Scale,
  group: Group,
  position: number,
  taken: [number, number][],
): void {
  const { finding } = scale.run.event(position);
  if (!finding) return;
  const [, head = finding.text, rest = ''] =
    /^(.*?\.) (.*)$/s.exec(finding.text) ?? /^(.*?)[:] (.*)$/s.exec(finding.text) ?? [];
  const room = Math.min(Math.max(textWidth(head, true), textWidth(rest)), CALLOUT.widest, scale.pixels - 30);
  const [x, width, top] = [scale.xOf(position), room + 2 * CALLOUT.padding, group.top + 5];
  const left = [x - width / 2, x - 14, x - width + 14]
    .map((wanted) => Math.round(clamp(wanted, GUTTER + 2, scale.width - width - 2)))
    .find((at) => taken.every(([from, to]) => at > to + 6 || at + width < from - 6));
  if (left === undefined) return;
  taken.push([left, left + width]);
  const colour = colourOf(finding.severity);
  const outline = `M${left + 0.5} ${top + 0.5}h${width}v${CALLOUT.height}H${x + 6}l-6 6l-6 -6H${left + 0.5}Z`;
  pen.fill(colour === 'muted' ? 'panel' : `${colour}-wash`, outline);
  pen.stroke(colour, outline);
  const style = { room: room + 1 };
  pen.text(head, left + CALLOUT.padding, top + (rest ? 11 : 18), { ...style, colour, bold: true });
  pen.text(rest, left + CALLOUT.padding, top + 26, style);
}
