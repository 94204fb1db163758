import { counted } from '../timeline/event-text.js';
import type { Tally } from './coverage.js';
import type { SuiteReport } from './write-suite.js';

const ratio = ({ covered, missed }: Tally): string => `${covered.length}/${covered.length + missed.length}`;

function missedLines({ coverage: { machines, calls } }: SuiteReport): string[] {
  const byReason = new Map<string, string[]>();
  const add = (owner: string, { missed }: Tally): void => {
    for (const { name, reason } of missed)
      byReason.set(reason, [...(byReason.get(reason) ?? []), `${owner} ${name}`]);
  };
  for (const { machine, states, transitions } of machines) {
    add(`${machine}, state`, states);
    add(`${machine},`, transitions);
  }
  for (const { call, errnos } of calls) add(call, errnos);
  return [...byReason].flatMap(([reason, items]) => [`  ${reason}`, ...items.map((item) => `    ${item}`)]);
}

/** What was missed comes first, so that the totals are what stays on the screen. */
export function reportLines(report: SuiteReport, folder: string): string[] {
  const { coverage, tests, files, statesSearched, complete } = report;
  const missed = missedLines(report);
  const errnos = {
    covered: coverage.calls.flatMap((call) => call.errnos.covered),
    missed: coverage.calls.flatMap((call) => call.errnos.missed),
  };
  const width = Math.max(...coverage.machines.map(({ machine }) => machine.length), 'machine'.length);
  const row = (name: string, states: string, transitions: string): string =>
    `  ${name.padEnd(width)}  ${states.padStart(6)}  ${transitions.padStart(11)}`;
  return [
    ...(missed.length > 0 ? ['Missed, by reason:', ...missed, ''] : []),
    'Covered:',
    row('machine', 'states', 'transitions'),
    ...coverage.machines.map(({ machine, states, transitions }) =>
      row(machine, ratio(states), ratio(transitions)),
    ),
    `  ${ratio(errnos)} errnos of ${counted(coverage.calls.length, 'call')}`,
    '',
    `Searched ${counted(statesSearched, 'state')}${complete ? ', to the end' : ', and stopped at the limit'}.`,
    `Wrote ${counted(tests.length, 'test')} in ${counted(files.length, 'file')} to ${folder}.`,
  ];
}
