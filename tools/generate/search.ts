/** Searches one focus with xstate/graph. Each edge is a move, played on the whole running board. */
import { fromTransition, type AnyActorLogic, type Snapshot } from 'xstate';
import { getShortestPaths } from 'xstate/graph';
import type { BoardSnapshot } from '../../events/envelope.js';
import type { Focus, Move } from './move.js';
import type { PlayedMove } from './played.js';
import type { Tester } from './tester.js';

const MAX_STATES_IN_A_FOCUS = 400;

/** Says why a format cannot hold a move, if it cannot. */
export type Bar = (played: PlayedMove, focus: Focus) => string | undefined;

export interface Edge {
  readonly move: Move;
  readonly goals: ReadonlySet<string>;
  /** It leads to another state. */
  readonly leaves: boolean;
}

export interface Reached {
  readonly situation: string;
  /** A shortest way here, the set-up included. */
  readonly path: readonly Move[];
  readonly edges: readonly Edge[];
}

export interface Search {
  /** Nearest first. */
  readonly states: readonly Reached[];
  readonly complete: boolean;
  /** Of the fresh board and the moves that were not barred. */
  readonly goals: ReadonlySet<string>;
  /** Goals of the moves that were barred, each with the reason. */
  readonly barred: ReadonlyMap<string, string>;
  /** If a barred move led to a state that was not searched, why it was barred. */
  readonly cutShort: string | undefined;
}

interface Node extends Omit<Reached, 'path'> {
  readonly snapshot: BoardSnapshot;
  readonly edges: Edge[];
}

type NodeSnapshot = Snapshot<undefined> & { readonly context: Node };
type MoveEvent = { readonly type: string; readonly move: Move };

export const situationOf = ({ view }: Tester, focus: Focus): string => focus.situation?.(view) ?? '';

/** Starts from the tester's board as it is, and leaves it anywhere. */
export function search(tester: Tester, focus: Focus, bar: Bar): Search {
  const { board, view } = tester;
  const nodes = new Map<string, Node>();
  const barred = new Map<string, string>();
  const goals = new Set(tester.stateGoals());
  const beyondBars = new Map<string, string>();
  let complete = true;

  function admitted(move: Move): PlayedMove | undefined {
    const played = tester.play(move);
    const reason = played.invalid ?? bar(played, focus);
    if (reason === undefined) {
      for (const goal of played.goals) goals.add(goal);
      return played;
    }
    for (const goal of played.invalid ? [] : played.goals) if (!barred.has(goal)) barred.set(goal, reason);
    if (!played.invalid) beyondBars.set(situationOf(tester, focus), reason);
    return undefined;
  }

  function nodeHere(): Node | undefined {
    const situation = situationOf(tester, focus);
    if (nodes.size >= MAX_STATES_IN_A_FOCUS) complete &&= nodes.has(situation);
    else if (!nodes.has(situation))
      nodes.set(situation, { situation, snapshot: board.snapshot(), edges: [] });
    return nodes.get(situation);
  }

  function follow(from: Node, { move }: MoveEvent): Node {
    board.restore(from.snapshot);
    const played = move.when?.(view) === false ? undefined : admitted(move);
    if (!played) return from;
    const to = nodeHere();
    from.edges.push({ move, goals: played.goals, leaves: to !== from });
    return to ?? from;
  }

  const setUp = focus.setUp ? [focus.setUp] : [];
  const start = setUp.every(admitted) && nodeHere();
  if (!start) return { states: [], complete, goals, barred, cutShort: [...beyondBars.values()][0] };
  const paths = getShortestPaths(fromTransition(follow, start) as AnyActorLogic, {
    events: focus.moves.map((move): MoveEvent => ({ type: move.name, move })),
    serializeEvent: ({ type }: MoveEvent) => type,
    serializeState: ({ context }: NodeSnapshot) => `in ${context.situation}`,
  });
  const states = paths.map(({ state, steps }): Reached => {
    const { situation, edges } = (state as NodeSnapshot).context;
    // The first step is XState's own init event.
    const moves = steps.slice(1).map(({ event }) => (event as MoveEvent).move);
    return { situation, edges, path: [...setUp, ...moves] };
  });
  for (const { situation } of states) beyondBars.delete(situation);
  return { states, complete, goals, barred, cutShort: [...beyondBars.values()][0] };
}
