import { builtInCharts } from './built-in.js';
import { drawnStates, flatChart, stateLabel, type FlatChart } from './flat-chart.js';

const INTRODUCTION = `# The machines

Every actor of a board runs one of these state charts. A log names states as they are named here, and the
[timeline](timeline.md) lights the current one. \`node scripts/machines-doc.mjs\` writes this page from the charts
themselves, so change the chart and not the page.

An arrow reads \`event [guard]\`. One with only a guard is taken as soon as the guard holds, so a state may be entered
and left within one event. Where an event has several transitions, the first whose guard holds is taken. \`*\` stands
for any further event.`;

function diagram(chart: FlatChart): string[] {
  const states = drawnStates(chart);
  const id = (path: string): string => `s${states.findIndex((state) => state.path === path)}`;
  return [
    '```mermaid',
    'stateDiagram-v2',
    ...states.map((state) => `  state "${stateLabel(state)}" as ${id(state.path)}`),
    ...states.filter(({ isInitial }) => isInitial).map(({ path }) => `  [*] --> ${id(path)}`),
    ...chart.transitions.map(
      ({ from, to, triggers }) =>
        `  ${id(from)} --> ${id(to)}: ${triggers.filter(Boolean).join('<br>') || 'at once'}`,
    ),
    '```',
  ];
}

function table({ states }: FlatChart): string[] {
  const rows = states
    .filter(({ path, stays }) => path || stays.length)
    .map(({ path, description, stays }) => [
      path ? `\`${path}\`` : 'any state',
      description.replaceAll('|', '\\|'),
      stays.map((trigger) => `\`${trigger}\``).join(', '),
    ]);
  return [
    '| State | Meaning | Takes without leaving |',
    '|---|---|---|',
    ...rows.map((row) => `| ${row.join(' | ')} |`),
  ];
}

/** The text of docs/machines.md. */
export function machinesMarkdown(): string {
  const sections = [...builtInCharts()]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, chart]) => {
      const flat = flatChart(chart);
      return [`## ${name}`, '', ...diagram(flat), '', ...table(flat)].join('\n');
    });
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}
