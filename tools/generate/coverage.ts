/** Sets what a suite reached against all that the board's machines and calls have, and explains the rest. */
import type { RunningBoard } from '../../actors/board.js';
import { chartItems, type ChartTransition } from './chart-items.js';
import { errnoGoal, errnoOfGoal, stateGoal, transitionGoal } from './goals.js';
import { possibleErrnos } from './possible-errnos.js';

export interface Tally {
  readonly covered: readonly string[];
  readonly missed: readonly { readonly name: string; readonly reason: string }[];
}

export interface Coverage {
  readonly machines: readonly {
    readonly machine: string;
    readonly states: Tally;
    readonly transitions: Tally;
  }[];
  readonly calls: readonly { readonly call: string; readonly errnos: Tally }[];
}

export interface Evidence {
  /** By the suite. */
  readonly covered: ReadonlySet<string>;
  /** By any move of the full alphabet, whether or not the format can hold it. */
  readonly reachable: ReadonlySet<string>;
  /** Why the suite lacks a goal that is reachable. */
  whyLeftOut(goal: string): string;
}

interface Item {
  readonly name: string;
  readonly goal: string;
  readonly whyUnreached: string;
}

function tally(items: readonly Item[], { covered, reachable, whyLeftOut }: Evidence): Tally {
  return {
    covered: items.filter(({ goal }) => covered.has(goal)).map(({ name }) => name),
    missed: items
      .filter(({ goal }) => !covered.has(goal))
      .map(({ name, goal, whyUnreached }) => ({
        name,
        reason: reachable.has(goal) ? whyLeftOut(goal) : whyUnreached,
      })),
  };
}

function machineCoverage(
  board: RunningBoard,
  address: string,
  evidence: Evidence,
): Coverage['machines'][number] {
  const { id, machine } = board.modelOf(address);
  const { states, transitions: definitions } = chartItems(machine);
  const transitions = [...definitions.values()];
  const taken = ({ name }: ChartTransition): boolean => evidence.reachable.has(transitionGoal(id, name));
  const isEntered = (state: string): boolean => !state || evidence.reachable.has(stateGoal(id, state));

  function whyNotTaken({ source, event, guard }: ChartTransition): string {
    if (!isEntered(source)) return `${source} is never entered`;
    const arrived =
      !event || transitions.some((other) => other.source === source && other.event === event && taken(other));
    if (!transitions.some((other) => other.event === event && taken(other)) && event)
      return `nothing that the search did sends it ${event}`;
    if (!arrived) return 'the event reaches the machine only in other states';
    return guard
      ? `${guard} never holds there, or an earlier guard does`
      : 'an earlier guard always holds there';
  }

  function whyNotEntered(state: string): string {
    const isWithin = (path: string | undefined): boolean => `${path}.`.startsWith(`${state}.`);
    const ways = transitions.filter(({ source, target }) => isWithin(target) && isEntered(source));
    const needs = [...new Set(ways.map(({ guard, event }) => guard ?? event))];
    return needs.length > 0
      ? `it takes ${needs.join(' or ')}, which never comes about`
      : 'the only ways there start from states that are never entered';
  }

  return {
    machine: id,
    states: tally(
      states.map((name) => ({ name, goal: stateGoal(id, name), whyUnreached: whyNotEntered(name) })),
      evidence,
    ),
    transitions: tally(
      transitions.map((each) => ({
        name: each.name,
        goal: transitionGoal(id, each.name),
        whyUnreached: whyNotTaken(each),
      })),
      evidence,
    ),
  };
}

function callCoverage(board: RunningBoard, evidence: Evidence): Coverage['calls'] {
  const calls = possibleErrnos(board.view);
  for (const goal of [...evidence.reachable, ...evidence.covered]) {
    const found = errnoOfGoal(goal);
    if (found) calls.set(found.call, { [found.errno]: '', ...calls.get(found.call) });
  }
  return [...calls.keys()].sort().map((call) => {
    const needs = calls.get(call) ?? {};
    const items = Object.keys(needs)
      .sort()
      .map((name) => ({
        name,
        goal: errnoGoal(call, name),
        whyUnreached: `it takes ${needs[name]}, and the search found none`,
      }));
    return { call, errnos: tally(items, evidence) };
  });
}

export function coverageOf(board: RunningBoard, evidence: Evidence): Coverage {
  const addresses = new Map(board.view.addresses().map((address) => [board.modelOf(address).id, address]));
  return {
    machines: [...addresses.values()].map((address) => machineCoverage(board, address, evidence)),
    calls: callCoverage(board, evidence),
  };
}
