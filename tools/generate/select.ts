/** Turns a search into few tests: a move gets a place only if it shows something new. */
import type { BoardSnapshot } from '../../events/envelope.js';
import type { Focus, Move } from './move.js';
import type { PlayedMove } from './played.js';
import { situationOf, type Bar, type Reached } from './search.js';
import type { Tester } from './tester.js';

export interface Draft {
  readonly focus: Focus;
  readonly from: Reached;
  readonly topic: string;
  /** The path that leads there, then what the test is about. */
  readonly played: PlayedMove[];
  tearDown: readonly PlayedMove[];
  readonly goals: Set<string>;
  /** Where it ends. */
  snapshot: BoardSnapshot;
}

/** Starts from the tester's board, which is to be fresh. Adds what the drafts reach to `covered`. */
export function draftTests(
  tester: Tester,
  focus: Focus,
  states: readonly Reached[],
  bar: Bar,
  covered: Set<string>,
): Draft[] {
  const { board } = tester;
  const fresh = board.snapshot();
  const drafts: Draft[] = [];
  const holds = (played: PlayedMove): boolean => (played.invalid ?? bar(played, focus)) === undefined;

  function begun(from: Reached, topic: string): Draft {
    board.restore(fresh);
    const played = from.path.map((move) => tester.play(move));
    const goals = new Set(played.flatMap((move) => [...move.goals]));
    return { focus, from, topic, played, tearDown: [], goals, snapshot: board.snapshot() };
  }

  /** Earlier moves may have changed what the search does not tell apart, so the move is tried where it would stand. */
  function extend(draft: Draft, move: Move, wanted: readonly string[]): boolean {
    board.restore(draft.snapshot);
    if (situationOf(tester, focus) !== draft.from.situation || move.when?.(tester.view) === false)
      return false;
    const played = tester.play(move);
    if (!holds(played) || !wanted.every((goal) => played.goals.has(goal))) return false;
    const snapshot = board.snapshot();
    const tearDown = focus.tearDown ? [tester.play(focus.tearDown)] : [];
    if (!tearDown.every(holds)) return false;
    Object.assign(draft, { snapshot, tearDown });
    draft.played.push(played);
    for (const goal of played.goals) draft.goals.add(goal);
    for (const goal of draft.goals) covered.add(goal);
    return true;
  }

  for (const from of states)
    for (const { move, goals, leaves } of from.edges) {
      const wanted = [...goals].filter((goal) => !covered.has(goal));
      if (wanted.length === 0) continue;
      const kin = drafts.filter((draft) => draft.from === from && draft.topic === move.topic);
      if (!leaves && kin.some((draft) => extend(draft, move, wanted))) continue;
      const draft = begun(from, move.topic);
      if (extend(draft, move, wanted)) drafts.push(draft);
    }
  return drafts;
}

/** Drops each test that shows nothing which the others do not, such as one that another begins with. */
export function pruned(drafts: readonly Draft[]): Draft[] {
  const counts = new Map<string, number>();
  const count = ({ goals }: Draft, change: number): void =>
    goals.forEach((goal) => counts.set(goal, (counts.get(goal) ?? 0) + change));
  for (const draft of drafts) count(draft, 1);
  return drafts.filter((draft) => {
    const needed = [...draft.goals].some((goal) => counts.get(goal) === 1);
    if (!needed) count(draft, -1);
    return needed;
  });
}
