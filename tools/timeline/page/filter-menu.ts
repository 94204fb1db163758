import { USER } from '../../../events/address.js';
import { byId, html } from './dom.js';
import type { Focus } from './focus.js';

function addChoices(id: string, names: readonly string[], hidden: Set<string>, apply: () => void): void {
  const boxes = names.map((name) => ({
    name,
    box: Object.assign(html('input', { type: 'checkbox' }), { checked: !hidden.has(name) }),
  }));
  const read = (): void => {
    for (const { name, box } of boxes) hidden[box.checked ? 'delete' : 'add'](name);
    apply();
  };
  const setAll = (label: string, checked: boolean): HTMLElement => {
    const button = html('button', {}, label);
    button.addEventListener('click', () => {
      for (const { box } of boxes) box.checked = checked;
      read();
    });
    return button;
  };
  const fieldset = byId(id, HTMLElement);
  fieldset.append(
    setAll('All', true),
    setAll('None', false),
    ...boxes.map(({ name, box }) => html('label', {}, box, name)),
  );
  fieldset.addEventListener('change', read);
}

export function setUpFilter(focus: Focus): void {
  const { run } = focus;
  const menu = byId('filter', HTMLDetailsElement);
  const showCount = (): void => {
    const isNarrowed = menu.classList.toggle('narrowed', focus.shown.length < run.length);
    menu.firstElementChild?.replaceChildren(
      isNarrowed ? `Filter: ${focus.shown.length.toLocaleString('en-US')} shown` : 'Filter',
    );
  };
  const apply = (): void => {
    focus.refilter();
    showCount();
  };
  const occurs = (column: Iterable<number>): string[] => {
    const seen = new Uint8Array(run.facts.names.length);
    for (const id of column) seen[id] = 1;
    return run.facts.names.filter((_, id) => seen[id]);
  };
  const actors = new Set([
    USER,
    ...run.facts.actors.map(({ address }) => address),
    ...occurs(run.columns.source),
  ]);
  addChoices('filter-actors', [...actors], focus.hiddenActors, apply);
  addChoices('filter-types', occurs(run.columns.type).sort(), focus.hiddenTypes, apply);
  showCount();
}
