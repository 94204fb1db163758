import type { Chart } from '../../../machines/kit/model.js';
import { drawnStates, flatChart, stateLabel, type FlatChart } from '../charts/flat-chart.js';
import { drawingOf } from './drawing.js';
import type { Drawing } from './page-data.js';

/** A label makes room for itself. */
const LABELLED_ROW_GAP = 16;

/** "list.commit [updatePending]" is "commit". */
const eventName = (trigger: string): string => trigger.replace(/ ?\[.*/, '').replace(/.*\./, '');

/** The states inside `mode`, or with no mode all of them. Only a mode has room for the events on its arrows. */
function drawingOfMode(flat: FlatChart, mode?: string): Drawing {
  const isInside = (path: string): boolean => !mode || `${path}.`.startsWith(`${mode}.`);
  const transitions = flat.transitions.filter(({ from, to }) => isInside(from) && isInside(to));
  const states = flat.states.filter(({ path }) => isInside(path));
  return drawingOf(
    drawnStates({ states, transitions }).map((state) => {
      // A nested state's parents go on a line of their own, which keeps the chart narrow.
      const name = mode ? state.path.slice(mode.length + 1) : state.path.replace(/\.(?=[^.]*$)/, '.\n');
      const label = state.isLeaf ? name : stateLabel(state);
      const lines = label.split('\n');
      const columns = Math.max(...lines.map((line) => line.length));
      return { id: state.path, label, hint: state.description, columns, lines: lines.length };
    }),
    transitions.map(({ from, to, triggers }) => ({
      id: `${from} ${to}`,
      from,
      to,
      label: mode ? [...new Set(triggers.map(eventName))].filter(Boolean).join(', ') : '',
      hint: triggers.join('\n'),
    })),
    mode ? LABELLED_ROW_GAP : undefined,
  );
}

/** One drawing for each of a machine's modes, which are its outermost compound states, and last the whole chart. */
export function chartDrawings(chart: Chart): Drawing[] {
  const flat = flatChart(chart);
  const modes = flat.states.filter(({ path, isLeaf }) => !isLeaf && /^[^.]+$/.test(path));
  return [...modes.map(({ path }) => drawingOfMode(flat, path)), drawingOfMode(flat)];
}
