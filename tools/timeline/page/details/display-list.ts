import { registerName } from '../../../../uapi/vsp1-registers.js';
import { counted, hex } from '../../event-text.js';
import type { ListRecord } from '../../pack/page-data.js';
import { html, type Child } from '../dom.js';
import { listColour } from '../looks.js';
import type { Run } from '../run.js';

function table(rows: readonly (readonly string[])[]): HTMLElement {
  return html(
    'table',
    {},
    ...rows.map((cells) => html('tr', {}, ...cells.map((cell) => html('td', {}, cell)))),
  );
}

/** The list that an event is about, and its chain, as they were committed. */
export function displayList(run: Run, position: number): Child[] {
  const json = run.text(run.columns.list[position]);
  if (!json) return [];
  return (JSON.parse(json) as ListRecord).lists.flatMap(({ list, header, bodies }, at) => {
    const swatch = html('span', { class: 'swatch' }, `list ${list}`);
    swatch.style.background = `var(--${listColour(list)})`;
    return [
      html('h3', {}, swatch, at ? ' chained header' : ' header'),
      table(header),
      ...bodies.flatMap(({ title, writes }) => [
        html('h3', {}, `${counted(writes.length, 'write')} in ${title}`),
        table(
          writes.map(([register, value]) => [
            hex(register, 4),
            hex(value),
            registerName(register).replace(/^0x.*/, ''),
          ]),
        ),
      ]),
    ];
  });
}
