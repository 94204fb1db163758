import { showDetails } from './details/view.js';
import { byId, html } from './dom.js';
import { setUpFilter } from './filter-menu.js';
import { Focus } from './focus.js';
import { setUpKeys } from './keys.js';
import { LanesView } from './lanes/view.js';
import { loadPageData } from './load.js';
import { followLocation } from './location.js';
import { Run } from './run.js';
import { SequenceView } from './sequence/view.js';
import { setUpToolbar } from './toolbar.js';

function showWarnings(warnings: readonly string[]): void {
  byId('warnings', HTMLElement).replaceChildren(
    ...warnings.filter(Boolean).map((warning) => html('p', {}, warning)),
  );
}

/** The page opens on what the reader most likely came for: the first of the worst problems. */
function firstOfNote({ run, shown }: Focus): number | undefined {
  const { severity } = run.columns;
  const isWorse = (a: number, b: number): boolean => (severity[a] ?? 0) > (severity[b] ?? 0);
  return shown.length ? shown.reduce((worst, position) => (isWorse(position, worst) ? position : worst)) : 0;
}

async function open(): Promise<void> {
  const focus = new Focus(new Run(await loadPageData()));
  focus.select(firstOfNote(focus));
  followLocation(focus, (complaint) => showWarnings([...focus.run.facts.warnings, complaint]));
  const lanes = new LanesView(focus);
  new SequenceView(focus);
  showDetails(focus);
  setUpToolbar(focus, lanes);
  setUpFilter(focus);
  setUpKeys(focus, lanes);
  // The sequence is drawn in the frame after the one that measures it.
  requestAnimationFrame(() => requestAnimationFrame(() => document.body.toggleAttribute('data-ready', true)));
}

open().catch((error: unknown) => {
  showWarnings([`This page cannot be shown; it may have been cut short on its way here. ${String(error)}`]);
});
