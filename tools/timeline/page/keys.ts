import { byId, html } from './dom.js';
import type { Direction, Focus } from './focus.js';
import type { LanesView } from './lanes/view.js';
import { ZOOM_STEP } from './toolbar.js';

interface Binding {
  /** The keys that go forwards, then those that go back. */
  readonly keys: readonly [string[], string[]?];
  readonly help: string;
  readonly run: (direction: Direction) => void;
}

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowDown: '↓',
  ArrowUp: '↑',
  ArrowLeft: '←',
  ArrowRight: '→',
};

function cycle(id: string): void {
  const select = byId(id, HTMLSelectElement);
  select.selectedIndex = (select.selectedIndex + 1) % select.length;
  select.dispatchEvent(new Event('change'));
}

function bindings(focus: Focus, lanes: LanesView): Binding[] {
  const { run } = focus;
  const frameEnd = run.facts.names.indexOf('hw.frame_end');
  let frames: Int32Array | undefined;
  const frameEnds = (): Int32Array =>
    (frames ??= run.where((position) => run.columns.type[position] === frameEnd));
  return [
    {
      keys: [
        ['ArrowDown', 'j'],
        ['ArrowUp', 'k'],
      ],
      help: 'Next, previous event',
      run: (way) => focus.step(focus.shown, way),
    },
    {
      keys: [['End'], ['Home']],
      help: 'Last, first event',
      run: (way) => focus.select(focus.shown.at(way > 0 ? -1 : 0)),
    },
    {
      keys: [['e'], ['E']],
      help: 'Next, previous error, race or violation',
      run: (way) => focus.step(run.problems, way, true),
    },
    { keys: [['f'], ['F']], help: 'Next, previous frame end', run: (way) => focus.step(frameEnds(), way) },
    {
      keys: [['x'], ['c']],
      help: 'First effect, cause',
      run: (way) => focus.select(way > 0 ? focus.effects[0] : run.cause(focus.selected)),
    },
    { keys: [['/']], help: 'Search', run: () => byId('search', HTMLInputElement).select() },
    { keys: [['n'], ['N']], help: 'Next, previous match', run: (way) => focus.step(focus.found, way, true) },
    {
      keys: [['+', '='], ['-']],
      help: 'Zoom in, out (or the wheel)',
      run: (way) => lanes.zoom(ZOOM_STEP ** way),
    },
    { keys: [['ArrowRight'], ['ArrowLeft']], help: 'Pan (or drag)', run: (way) => lanes.pan(way / 8) },
    { keys: [['0']], help: 'Show the whole run', run: () => lanes.fit() },
    { keys: [['t']], help: 'Lanes by time or by event', run: () => cycle('axis') },
    { keys: [['v']], help: 'Both views, lanes or sequence', run: () => cycle('layout') },
    { keys: [['?']], help: 'These keys', run: () => byId('help', HTMLElement).toggleAttribute('open') },
  ];
}

export function setUpKeys(focus: Focus, lanes: LanesView): void {
  const all = bindings(focus, lanes);
  const cell = (keys: readonly string[] = []): HTMLElement =>
    html('td', {}, ...keys.map((key) => html('kbd', {}, KEY_NAMES[key] ?? key)));
  byId('keys', HTMLElement).append(
    ...all.map(({ keys, help }) => html('tr', {}, cell(keys[0]), cell(keys[1]), html('td', {}, help))),
  );
  addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (key === 'Escape') {
      for (const menu of document.querySelectorAll('.menu')) menu.removeAttribute('open');
      if (target instanceof HTMLInputElement && target.type === 'search') {
        // The browser would also empty the box, and with it the matches to step through.
        event.preventDefault();
        target.blur();
      }
    }
    const isTyping = target instanceof HTMLInputElement && target.type === 'search';
    const isChoosing = target instanceof HTMLSelectElement && key.length > 1;
    if (isTyping || isChoosing || event.ctrlKey || event.metaKey || event.altKey) return;
    const binding = all.find(({ keys }) => keys.flat().includes(key));
    if (!binding) return;
    event.preventDefault();
    binding.run(binding.keys[0].includes(key) ? 1 : -1);
  });
}
