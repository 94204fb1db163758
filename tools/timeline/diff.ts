import { isDeepStrictEqual } from 'node:util';
import type { LoggedEvent } from '../../events/envelope.js';
import type { LogReader } from '../../events/log/reader.js';
import { timeText } from '../../scenarios/duration.js';
import { DiffRun } from './diff-run.js';
import { differences } from './differences.js';
import { counted, printable } from './event-text.js';
import { checkActors, type TimelineFilter } from './filter.js';
import { rowText, type TimelineRow } from './rows.js';

const ROWS_BEFORE = 3;
const ROWS_AFTER = 6;
const MOST_LINES = 12;

export interface Comparison {
  readonly same: boolean;
  readonly lines: readonly string[];
}

function indented(lines: readonly string[]): string[] {
  const more = lines.length > MOST_LINES ? [`and ${lines.length - MOST_LINES} more`] : [];
  return [...lines.slice(0, MOST_LINES), ...more].map((line) => `  ${line}`);
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length ? ['', title, ...indented(lines)] : [];
}

/** Under a filter, numbers and causes also count events that are left out, so they are not compared. */
function comparedPart(event: LoggedEvent, isFiltered: boolean): object {
  const { timeNs, source, target, type, data, state, seq, cause } = event;
  return { timeNs, source, target, type, data, state, ...(!isFiltered && { seq, cause }) };
}

function partingText(a: TimelineRow | undefined, b: TimelineRow | undefined): string {
  if (!a || !b) return `${a ? 'B' : 'A'} ends there, and ${a ? 'A' : 'B'} goes on.`;
  if (a.event.timeNs !== b.event.timeNs && sameInput(a.event, { ...b.event, timeNs: a.event.timeNs }))
    return 'The same event comes at another time.';
  if (a.event.cause === null && b.event.cause === null && !sameInput(a.event, b.event))
    return 'They are given different inputs.';
  return sameInput(a.event, b.event)
    ? 'The same event has a different outcome.'
    : 'What happens next is different.';
}

function sameInput(a: LoggedEvent, b: LoggedEvent): boolean {
  return isDeepStrictEqual([a.timeNs, a.target, a.type, a.data], [b.timeNs, b.target, b.type, b.data]);
}

function outcomeLines(a: DiffRun, b: DiffRun): string[] {
  const end = (run: DiffRun): string => `${counted(run.count, 'event')}, the last at ${timeText(run.timeNs)}`;
  const findings = (name: string, run: DiffRun, other: DiffRun): string[] =>
    [...run.findings]
      .filter(([text]) => !other.findings.has(text))
      .map(([text, seq]) => `${name}, event ${seq}: ${text}`);
  const record = <Value>(map: ReadonlyMap<string, Value>): object => Object.fromEntries(map);
  const tally = (run: DiffRun, other: DiffRun): object =>
    record(new Map([...[...other.types.keys()].map((type) => [type, 0] as const), ...run.types]));
  return [
    ...section('Problems in one run only:', [...findings('A', a, b), ...findings('B', b, a)]),
    ...section('Last states:', differences(record(a.states), record(b.states))),
    ...section('Events of each type:', differences(tally(a, b), tally(b, a))),
    ...section('In all:', [`A: ${end(a)}`, `B: ${end(b)}`]),
  ];
}

/** Reads two logs side by side, in flat memory, and says where they part and how they end. */
export function compareLogs(logA: LogReader, logB: LogReader, filter: TimelineFilter = {}): Comparison {
  checkActors(filter, logA, logB);
  const [a, b] = [new DiffRun(logA, filter), new DiffRun(logB, filter)];
  const isFiltered = !!(filter.actors?.length || filter.types?.length || filter.fromNs);
  const part = (row: TimelineRow): object => comparedPart(row.event, isFiltered);
  const setup = ({ header: { board, pace, seed } }: LogReader): object => ({ board, pace, seed });
  const lines = [`A: ${logA.file}`, `B: ${logB.file}`];
  lines.push(...section('The runs were set up differently:', differences(setup(logA), setup(logB))));

  const shared: TimelineRow[] = [];
  let [rowA, rowB, agreed] = [a.next(), b.next(), 0];
  for (; rowA && rowB && isDeepStrictEqual(part(rowA), part(rowB)); [rowA, rowB] = [a.next(), b.next()]) {
    agreed++;
    if (shared.push(rowA) > ROWS_BEFORE) shared.shift();
  }
  const fork = rowA ?? rowB;
  if (!fork) {
    lines.push('', `The runs agree in all their events: ${agreed.toLocaleString('en-US')}.`);
    return { same: true, lines: lines.map(printable) };
  }
  const { seq, timeNs } = fork.event;
  const branch = (name: string, run: DiffRun, first: TimelineRow | undefined): string[] =>
    [...(first ? [first] : []), ...run.rest(ROWS_AFTER - 1)].map((row) => `${name} ${rowText(row)}`);
  lines.push(
    '',
    `The runs part at event ${seq}${rowA ? '' : ' of B'} (${timeText(timeNs)}), after ${counted(agreed, 'event')} in common. ${partingText(rowA, rowB)}`,
    ...(rowA && rowB ? indented(differences(part(rowA), part(rowB))) : []),
    '',
    ...shared.map((row) => `  ${rowText(row)}`),
    ...branch('A', a, rowA),
    ...branch('B', b, rowB),
    ...outcomeLines(a, b),
  );
  return { same: false, lines: lines.map(printable) };
}
