import { DRAWING_TEXT, type Box, type EntityLine } from '../../pack/page-data.js';
import { classes, html, svg, type Child } from '../dom.js';
import type { Run } from '../run.js';
import { arrowShape, boxShape, figure } from './drawing.js';

function entityShape(box: Box, lines: readonly EntityLine[], isSubject: boolean): SVGElement {
  const { lineHeight, padding } = DRAWING_TEXT;
  const text = (row: number, look: string, content: string): SVGElement =>
    svg('text', { class: look, x: box.x + padding, y: box.y + padding + 10 + row * lineHeight }, content);
  return boxShape(
    box,
    classes('entity', isSubject && 'current', lines.some(({ live }) => live) && 'streaming'),
    text(0, 'name', box.label),
    ...lines.map((line, at) =>
      text(at + 1, line.live ? 'live' : '', `${line.live ? '▶' : ' '} ${line.text}`),
    ),
  );
}

/** The media graph as it is once an event has happened. */
export function mediaGraph(run: Run, position: number): Child[] {
  const { drawing, lost, leftOut } = run.facts.graph;
  if (lost && (run.columns.seq[position] ?? 0) >= lost.seq)
    return [
      html(
        'p',
        { class: 'muted' },
        `The graph is worked out by replaying the log, and is not known here: ${lost.reason}.`,
      ),
    ];
  if (!drawing) return [];
  // What has no look is not registered at this moment.
  const lookOf = (id: string): string => run.track(id, 'look')?.valueAt(position) ?? '';
  const subject = run.subject(position);
  return [
    figure(drawing, 'The media graph', [
      ...drawing.arrows.map((arrow) => lookOf(arrow.id) && arrowShape(arrow, lookOf(arrow.id))),
      ...drawing.boxes.map(
        (box) =>
          lookOf(box.id) && entityShape(box, JSON.parse(lookOf(box.id)) as EntityLine[], box.id === subject),
      ),
    ]),
    html(
      'p',
      { class: 'muted' },
      'Formats are by pad/stream. ▶ and the thickest links are live, bold links are in a running pipeline, and dashed ones are disabled.',
      leftOut > 0 && ` Entities that this run neither links nor sets are left out: ${leftOut}.`,
    ),
  ];
}
