import { CLOCK, LOG } from '../../../../events/address.js';
import { timeText } from '../../../../scenarios/duration.js';
import { printable, shortened } from '../../event-text.js';
import { summaryText } from '../../summary.js';
import { arrowTip, clamp, classes, svg, type Child } from '../dom.js';
import { leafName, SIGNS, toneOf } from '../looks.js';
import type { RunEvent } from '../run.js';
import { fitted, textWidth } from '../text-width.js';

export const ROW_HEIGHT = 30;
/** Room for an event's time and number. */
export const MARGIN = 148;
const LEAST_DETAIL_WIDTH = 320;

export interface Columns {
  readonly width: number;
  xOf(actor: string): number;
}

/** Records and waits have no receiver worth a lifeline, so they are notes on their sender's. */
export const isRecord = (target: string): boolean => target === LOG || target === CLOCK;

function arrow(from: number, to: number, y: number): Child[] {
  const end = to + (to > from ? -3 : 3);
  const shaft = from === to ? `M${from} ${y - 11}h14v11H${end}` : `M${from} ${y}H${end}`;
  return [
    svg('path', { class: 'shaft', d: shaft }),
    svg('path', { class: 'tip', d: arrowTip([from === to ? to + 14 : from, y], [end, y]) }),
  ];
}

/** The target's new state, beyond the arrow's tip. */
function chip(state: string, from: number, to: number, y: number, limit: number): Child {
  const text = shortened(leafName(state), 24);
  const width = text.length * 6.1 + 10;
  const x = clamp(to > from ? to + 5 : to - 5 - width, MARGIN, limit - width - 2);
  return svg(
    'g',
    { class: `chip ${toneOf(state)}` },
    svg('rect', { x, y: y - 5.5, width, height: 13, rx: 6.5 }),
    svg('text', { x: x + width / 2, y: y + 4.5 }, text),
  );
}

/** Starts at `left` if there is room. Else it slides left along its arrow, or goes to the other side of its lifeline. */
function label(
  { type, data, finding, source, target }: RunEvent,
  left: number,
  y: number,
  limit: number,
): Child {
  const sign = finding && finding.severity !== 'note' ? `${SIGNS[finding.severity]} ` : '';
  const [name, detail] = [printable(sign + type), printable(finding?.text ?? summaryText(type, data))];
  const [nameWidth, detailWidth] = [textWidth(`${name}  `, true), textWidth(detail)];
  const wanted = nameWidth + Math.min(detailWidth, LEAST_DETAIL_WIDTH) + 6;
  const isLoop = source === target;
  // A loop has its new state on the other side, so its words stay for as long as the name fits.
  const stays = left + (isLoop ? nameWidth : wanted) <= limit;
  const end = stays || !(isLoop || isRecord(target)) ? limit : left - (isLoop ? 23 : 12);
  const x = stays ? left : Math.max(MARGIN, end - wanted);
  const room = end - x - nameWidth - 4;
  const shown = fitted(detail, room);
  const width = textWidth(name, !isRecord(target) || !!finding) + textWidth(shown && `  ${shown}`);
  return svg(
    'g',
    {},
    // Lifelines pass behind the words.
    svg('rect', { class: 'backing', x: x - 2, y: y - 11, width: width + 5, height: 15 }),
    svg('text', { class: 'label', x, y }, svg('tspan', { class: 'type' }, name), shown && `  ${shown}`),
  );
}

/** One event: an arrow from sender to receiver, dashed for a reply. */
export function sequenceRow(
  event: RunEvent,
  top: number,
  columns: Columns,
  marks: string,
  isNewInstant: boolean,
): SVGElement {
  const { seq, source, target, type, state, finding } = event;
  const isNote = isRecord(target);
  const [from, y] = [columns.xOf(source), top + ROW_HEIGHT - 8];
  const to = isNote ? from : columns.xOf(target);
  const textY = from === to ? y - 2 : y - 8;
  return svg(
    'g',
    {
      class: classes(
        'row',
        marks,
        isNote && !finding && 'record',
        type === 'reply' && 'reply',
        finding?.severity,
      ),
      'data-seq': seq,
    },
    isNewInstant && svg('path', { class: 'instant', d: `M0 ${top + 0.5}H${columns.width}` }),
    isNewInstant && svg('text', { class: 'number', x: 72, y: y - 2 }, timeText(event.timeNs)),
    svg('text', { class: 'number', x: MARGIN - 26, y: y - 2 }, String(seq)),
    ...(isNote ? [svg('circle', { class: 'tip', cx: from, cy: y - 6, r: 2.5 })] : arrow(from, to, y)),
    label(event, Math.min(from, to) + (source === target ? 20 : 9), textY, columns.width),
    state && chip(state, from, to, y, columns.width),
  );
}

/** In the margin, from the row of a cause to the row of its effect. */
export function causalArrow(fromTop: number, toTop: number): SVGElement {
  const [x, from, to] = [MARGIN - 4, fromTop + ROW_HEIGHT / 2 + 4, toTop + ROW_HEIGHT / 2 - 1];
  const bow = x - Math.min(20, 10 + (to - from) / 20);
  return svg(
    'g',
    { class: 'causal' },
    svg('path', { class: 'shaft', d: `M${x} ${from}C${bow} ${from} ${bow} ${to} ${x - 2} ${to}` }),
    svg('path', { class: 'tip', d: arrowTip([bow, to - 3], [x + 2, to], 6) }),
  );
}
