import type { Pace } from '../../events/board-description.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { Tester } from './tester.js';

/** One letter of the alphabet: a few acts that show one behaviour. */
export interface Move {
  /** Imperative, and unique in its focus. A suite has each name once with each of its results. */
  readonly name: string;
  /** Moves of one topic that start in the same state share a test. */
  readonly topic: string;
  /** Worth a place only where it reaches a state, transition or errno that nothing else does. */
  readonly spare?: boolean;
  /** Tells it from moves of the same name in other focuses, which would otherwise stand in for it. */
  readonly scope?: string;
  when?(view: BoardView): boolean;
  run(tester: Tester): void;
}

/** A part of the board, with an alphabet small enough to search to the end. */
export interface Focus {
  readonly title: string;
  /** `stepped` by default. */
  readonly pace?: Pace;
  readonly setUp?: Move;
  readonly moves: readonly Move[];
  /** Leaves a real board as it was found. */
  readonly tearDown?: Move;
  /** Words for the state. They are all that tells two states apart. */
  situation?(view: BoardView): string;
}

/** Makes moves of one topic. */
export function topic(
  name: string,
  shared: Partial<Move> = {},
): (title: string, run: Move['run'], own?: Partial<Move>) => Move {
  return (title, run, own) => ({ name: title, topic: name, run, ...shared, ...own });
}
