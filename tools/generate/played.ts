/** What really happened when a move was played. */
import type { Answer, Call } from '../../actors/calls.js';
import type { Errno } from '../../uapi/errno.js';
import type { Act } from './acts.js';

/** A call with its answer, or virtual time that passed between calls. */
export type Exchange = { readonly call: Call; readonly answer: Answer } | { readonly waitedNs: number };

export interface PlayedAct {
  readonly act: Act;
  readonly stepValue: unknown;
  readonly errno: Errno | undefined;
  readonly out: unknown;
  /** The rules that it broke. */
  readonly violations: readonly string[];
  readonly exchanges: readonly Exchange[];
}

export interface PlayedMove {
  readonly name: string;
  readonly acts: PlayedAct[];
  readonly goals: Set<string>;
  /** The new state of each actor that changed. */
  states: Record<string, string>;
  /** Why no test can hold the move. */
  invalid?: string;
  /** Why it must not be asked of a real kernel. */
  unrecordable?: string;
}
