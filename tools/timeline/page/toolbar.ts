import { counted, printable } from '../event-text.js';
import { positionOf } from '../search-sorted.js';
import { SEVERITIES } from '../tracks/finding.js';
import { byId } from './dom.js';
import type { Focus } from './focus.js';
import type { LanesView } from './lanes/view.js';
import type { Run } from './run.js';

export const ZOOM_STEP = 1.6;
/** A search reads every event, so it waits for a pause in the typing. */
const TYPING_PAUSE_MS = 120;

const onClick = (id: string, work: (event: MouseEvent) => void): void =>
  byId(id, HTMLElement).addEventListener('click', work);

function problemsText(run: Run): string {
  return SEVERITIES.toReversed()
    .map(
      (severity) =>
        [severity, run.problems.filter((position) => run.severity(position) === severity).length] as const,
    )
    .filter(([, count]) => count > 0)
    .map(([severity, count]) => counted(count, severity))
    .join(', ');
}

function setUpSearch(focus: Focus): void {
  const input = byId('search', HTMLInputElement);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const search = (): void => {
    clearTimeout(timer);
    if (input.value !== focus.query) focus.search(input.value);
  };
  input.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(search, TYPING_PAUSE_MS);
  });
  input.addEventListener('keydown', ({ key, shiftKey }) => {
    if (key !== 'Enter') return;
    search();
    focus.step(focus.found, shiftKey ? -1 : 1, true);
  });
  focus.onChange(() => {
    const [at, total] = [positionOf(focus.found, focus.selected), focus.found.length.toLocaleString('en-US')];
    byId('found', HTMLOutputElement).value =
      focus.query && (at < 0 ? `${total} found` : `${(at + 1).toLocaleString('en-US')} of ${total}`);
  });
}

function setUpTheme(lanes: LanesView): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const { dataset } = document.documentElement;
  system.addEventListener('change', () => lanes.restyle());
  onClick('theme', () => {
    dataset.theme = (dataset.theme ? dataset.theme === 'dark' : system.matches) ? 'light' : 'dark';
    lanes.restyle();
  });
}

export function setUpToolbar(focus: Focus, lanes: LanesView): void {
  const { run } = focus;
  byId('title', HTMLElement).textContent = printable(run.facts.title);
  byId('about', HTMLElement).textContent = printable(`${run.facts.board}, ${counted(run.length, 'event')}`);
  Object.assign(byId('next-error', HTMLElement), {
    hidden: run.problems.length === 0,
    textContent: `${problemsText(run)} ›`,
  });
  onClick('next-error', ({ shiftKey }) => focus.step(run.problems, shiftKey ? -1 : 1, true));
  onClick('zoom-in', () => lanes.zoom(ZOOM_STEP));
  onClick('zoom-out', () => lanes.zoom(1 / ZOOM_STEP));
  onClick('zoom-fit', () => lanes.fit());
  const [axis, layout] = [byId('axis', HTMLSelectElement), byId('layout', HTMLSelectElement)];
  axis.value = lanes.scale.axis;
  axis.addEventListener('change', () => lanes.setAxis(axis.value === 'time' ? 'time' : 'order'));
  layout.addEventListener('change', () =>
    document.querySelector('main')?.setAttribute('data-layout', layout.value),
  );
  addEventListener('pointerdown', ({ target }) => {
    for (const menu of document.querySelectorAll('.menu'))
      if (!menu.contains(target as Node)) menu.removeAttribute('open');
  });
  setUpSearch(focus);
  setUpTheme(lanes);
}
