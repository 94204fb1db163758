import { DRAWING_TEXT, type Arrow } from '../../pack/page-data.js';
import { classes, html, svg, type Child } from '../dom.js';
import type { Run } from '../run.js';
import { arrowShape, boxShape, figure } from './drawing.js';

/** The state chart of the actor that an event is about, with its state after the event lit. */
export function stateChart(run: Run, position: number): Child[] {
  const actor = run.subject(position);
  const machine = run.facts.actors.find(({ address }) => address === actor)?.machine;
  const track = run.track(actor, 'state');
  if (machine === undefined || !track) return [];
  // Parallel regions are in several states at once.
  const [before, now] = [track.valueAt(position - 1).split(' '), track.valueAt(position).split(' ')];
  const charts = run.facts.charts.filter(([name]) => name === machine).map(([, drawing]) => drawing);
  const chart =
    charts.find(({ boxes }) => [...before, ...now].every((state) => boxes.some(({ id }) => id === state))) ??
    charts.at(-1);
  if (!chart)
    return [
      html(
        'p',
        { class: 'muted' },
        `The v4l2sim that made this page has no chart of the machine "${machine}".`,
      ),
    ];
  const isLeft = (state: string): boolean => before.includes(state) && !now.includes(state);
  const enters = ({ to }: Arrow): boolean => now.includes(to) && !before.includes(to);
  const taken =
    chart.arrows.find((arrow) => enters(arrow) && isLeft(arrow.from)) ??
    chart.arrows.find(
      (arrow) =>
        enters(arrow) &&
        arrow.hint.includes(run.name(run.columns.type[position])) &&
        before.some((state) => state.startsWith(arrow.from)),
    );
  const { lineHeight, padding } = DRAWING_TEXT;
  const boxes = chart.boxes.map((box) => {
    const look = classes(
      'state',
      now.includes(box.id) && 'current',
      isLeft(box.id) && 'before',
      box.label.startsWith('any ') && 'any',
    );
    const lines = box.label
      .split('\n')
      .map((line, at) =>
        svg('text', { x: box.x + box.width / 2, y: box.y + padding + 10 + at * lineHeight }, line),
      );
    return boxShape(box, look, ...lines);
  });
  const lit = chart.boxes.filter(({ id }) => now.includes(id));
  const caption = lit.length
    ? lit.map(({ hint }) => hint).join(' ')
    : `The state "${now.join(' ')}" is not in this version's chart.`;
  return [
    html('p', { class: 'muted' }, `${actor} runs ${machine}. ${caption}`),
    figure(chart, `The chart of ${machine}, in state ${now.join(' ')}`, [
      ...chart.arrows.map((arrow) => arrowShape(arrow, arrow === taken ? 'taken' : '')),
      ...boxes,
    ]),
  ];
}
