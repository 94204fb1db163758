import { must } from '../../events/json.js';
import type { CoreStep } from './core.js';
import { firstStateOnLoop } from './liveness.js';
import type { Move } from './moves.js';
import type { Check } from './properties.js';
import { afterMove, hardwareMoves, keyOf, type World } from './world.js';

const STATES_BETWEEN_REPORTS = 10_000;

export interface SearchTask {
  readonly first: readonly World[];
  readonly callerMoves: (world: World) => readonly Move[];
  readonly step: CoreStep;
  readonly checks: readonly Check[];
  readonly maxStates: number;
  readonly onProgress?: (states: number) => void;
}

export interface Trace {
  readonly start: World;
  readonly moves: readonly Move[];
}

export interface SearchResult {
  readonly states: number;
  readonly complete: boolean;
  /** A `sometimes` property that never holds has no trace. */
  readonly failures: readonly { readonly check: Check; readonly trace?: Trace }[];
}

/** Breadth first, so the first state that breaks a property ends a shortest trace. */
export function search({
  first,
  callerMoves,
  step,
  checks,
  maxStates,
  onProgress,
}: SearchTask): SearchResult {
  const numbers = new Map<string, number>();
  const parents: number[] = [];
  const arrivedBy: (Move | undefined)[] = [];
  const hardwareSuccessors: number[] = [];
  const watches = checks.map((check) => ({ check, decidedAt: -1, failing: [] as boolean[] }));
  let frontier: World[] = [];
  let complete = true;

  const visit = (world: World, parent: number, move?: Move): number => {
    const key = keyOf(world);
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const number = numbers.size;
    if (number >= maxStates) {
      complete = false;
      return -1;
    }
    numbers.set(key, number);
    parents.push(parent);
    arrivedBy.push(move);
    frontier.push(world);
    for (const watch of watches) {
      if (watch.decidedAt >= 0) continue;
      const fails = watch.check.fault(world) !== null;
      if (watch.check.kind === 'eventually') watch.failing.push(fails);
      else if (fails === (watch.check.kind === 'always')) watch.decidedAt = number;
    }
    if (numbers.size % STATES_BETWEEN_REPORTS === 0) onProgress?.(numbers.size);
    return number;
  };

  for (const world of first) visit(world, -1);
  for (let number = 0; frontier.length > 0 && complete;) {
    const level = frontier;
    frontier = [];
    for (const world of level) {
      if (!complete) break;
      for (const move of callerMoves(world)) visit(afterMove(world, move, step), number, move);
      const [one = -1, two = -1] = hardwareMoves(world).map((move) =>
        visit(afterMove(world, move, step), number, move),
      );
      hardwareSuccessors.push(one, two);
      number++;
    }
  }

  const traceTo = (last: number): Trace => {
    const moves: Move[] = [];
    let state = last;
    for (let move; (move = arrivedBy[state]); state = must(parents[state], 'parent')) moves.unshift(move);
    return { start: must(first[state], 'first state'), moves };
  };
  const failures = watches.flatMap(({ check, decidedAt, failing }) => {
    if (check.kind === 'sometimes') return decidedAt < 0 && complete ? [{ check }] : [];
    const state = check.kind === 'always' ? decidedAt : (firstStateOnLoop(failing, hardwareSuccessors) ?? -1);
    return state < 0 ? [] : [{ check, trace: traceTo(state) }];
  });
  return { states: numbers.size, complete, failures };
}
