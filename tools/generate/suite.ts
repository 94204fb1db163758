import type { Pace } from '../../events/board-description.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import type { Focus } from './move.js';
import type { PlayedMove } from './played.js';
import { search, type Bar } from './search.js';
import { draftTests, pruned, type Draft } from './select.js';
import { Tester } from './tester.js';

export interface Test {
  /** Unique in its suite. */
  readonly name: string;
  readonly pace: Pace;
  readonly moves: readonly PlayedMove[];
}

export interface Suite {
  readonly tests: readonly Test[];
  /** What the tests reached when each was played on a fresh board. */
  readonly goals: ReadonlySet<string>;
  /** What any move reached, whether or not the format can hold it. */
  readonly reachable: ReadonlySet<string>;
  /** What moves that the format cannot hold reached, each with the reason. */
  readonly barred: ReadonlyMap<string, string>;
  readonly statesSearched: number;
  /** No focus came to the limit of states. */
  readonly complete: boolean;
}

/** Gets a tester on a fresh board, which is the one that the moves will be played on. */
export type Alphabet = (tester: Tester) => readonly Focus[];

function behaviour({ focus, from, topic, played }: Draft): string {
  const [move, second] = played.slice(from.path.length);
  const errno = move?.acts.find((act) => act.errno)?.errno;
  const what = second ? topic : `${move?.name}${errno ? ` (${errno})` : ''}`;
  return `${focus.title}: ${what}${from.situation && `, ${from.situation}`}`;
}

/** Plays each test's acts once more on a board of its own, so that nothing rests on snapshots. */
function finished(board: LoadedBoard, drafts: readonly Draft[]): Pick<Suite, 'tests' | 'goals'> {
  const goals = new Set<string>();
  const uses = new Map<string, number>();
  const tests = drafts.map((draft): Test => {
    const { pace = 'stepped' } = draft.focus;
    const tester = new Tester(board, pace);
    for (const goal of tester.stateGoals()) goals.add(goal);
    const moves = [...draft.played, ...draft.tearDown]
      .filter(({ acts }) => acts.length > 0)
      .map(({ name, acts }) =>
        tester.play({ name, topic: '', run: (t) => acts.forEach(({ act }) => t.do(act)) }),
      );
    for (const move of moves) for (const goal of move.goals) goals.add(goal);
    const name = behaviour(draft);
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return { name: use > 1 ? `${name} (${use})` : name, pace, moves };
  });
  return { tests, goals };
}

/** Moves look at the board that their alphabet was drawn from, so each pace gets an alphabet of its own. */
function* focusesOf(board: LoadedBoard, alphabet: Alphabet): Generator<[Tester, Focus], void> {
  for (const pace of ['stepped', 'clock'] as const) {
    const tester = new Tester(board, pace);
    for (const focus of tester.trial(() => alphabet(tester)))
      if ((focus.pace ?? 'stepped') === pace) yield [tester, focus];
  }
}

export const NO_BAR: Bar = () => undefined;

/** All that an alphabet can reach, with no tests made of it. */
export function reachableGoals(board: LoadedBoard, alphabet: Alphabet, bar: Bar): Set<string> {
  const goals = new Set<string>();
  for (const [tester, focus] of focusesOf(board, alphabet))
    for (const goal of tester.trial(() => search(tester, focus, bar)).goals) goals.add(goal);
  return goals;
}

export function buildSuite(board: LoadedBoard, alphabet: Alphabet, bar: Bar): Suite {
  const [covered, reachable] = [new Set<string>(), new Set<string>()];
  const barred = new Map<string, string>();
  const drafts: Draft[] = [];
  let [statesSearched, complete] = [0, true];
  for (const [tester, focus] of focusesOf(board, alphabet)) {
    const found = tester.trial(() => search(tester, focus, bar));
    drafts.push(...tester.trial(() => draftTests(tester, focus, found.states, bar, covered)));
    const { cutShort } = found;
    const beyond = cutShort === undefined ? [] : tester.trial(() => search(tester, focus, NO_BAR)).goals;
    for (const [goal, reason] of found.barred) if (!barred.has(goal)) barred.set(goal, reason);
    for (const goal of beyond) if (cutShort && !barred.has(goal)) barred.set(goal, cutShort);
    for (const goal of [...found.goals, ...found.barred.keys(), ...beyond]) reachable.add(goal);
    statesSearched += found.states.length;
    complete &&= found.complete;
  }
  return { ...finished(board, pruned(drafts)), reachable, barred, statesSearched, complete };
}
