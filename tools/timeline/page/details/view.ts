import { timeText } from '../../../../scenarios/duration.js';
import { byId, html, oncePerFrame, type Child } from '../dom.js';
import type { Focus } from '../focus.js';
import { linkTo } from '../location.js';
import { causesAndEffects } from './causes.js';
import { stateChart } from './chart.js';
import { displayList } from './display-list.js';
import { mediaGraph } from './graph.js';
import { payloadText } from './payload-text.js';

function heading(focus: Focus): Child[] {
  const { run, selected } = focus;
  const { seq, timeNs, type, source, target, state, finding } = run.event(selected);
  const before = run.track(target, 'state')?.valueAt(selected - 1);
  const change = state
    ? [html('code', {}, before || '?'), ' → ', html('b', {}, html('code', {}, state))]
    : before && ['stays ', html('code', {}, before)];
  return [
    html('h2', {}, type),
    html(
      'p',
      { class: 'muted' },
      html('a', { href: linkTo(seq), title: 'A link to this event' }, `#${seq}`),
      ` at ${timeText(timeNs)} s, ${source} → ${target}`,
      !focus.isShown(selected) && ' (hidden by the filter)',
    ),
    change && html('p', { id: 'change' }, `${target} `, ...change),
    finding && html('p', { class: `finding ${finding.severity}` }, finding.text),
  ];
}

/** Keeps the side panel on the selected event. A section that the reader folds stays folded. */
export function showDetails(focus: Focus): void {
  const panel = byId('details', HTMLElement);
  const folded = new Set<string>();
  const section = (id: string, title: string, content: readonly Child[]): Child =>
    content.length > 0 &&
    html('details', { id, ...(!folded.has(id) && { open: '' }) }, html('summary', {}, title), ...content);
  const draw = (): void => {
    const { run, selected } = focus;
    if (selected < 0) return;
    for (const { id, open } of panel.querySelectorAll('details')) folded[open ? 'delete' : 'add'](id);
    const { data } = run.event(selected);
    panel.replaceChildren(
      html(
        'div',
        {},
        ...heading(focus),
        section('payload', 'Payload', data === undefined ? [] : [html('pre', {}, payloadText(data))]),
        section('causes', 'Causes and effects', causesAndEffects(focus)),
        section('display-list', 'Display list', displayList(run, selected)),
        section('chart', 'State chart', stateChart(run, selected)),
        section('graph', 'Media graph', mediaGraph(run, selected)),
      ),
    );
  };
  const redraw = oncePerFrame(draw);
  focus.onChange((change) => change !== 'search' && redraw());
  draw();
}
