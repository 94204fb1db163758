import { hardwareIn, managerIn, poolIn } from './system.js';
import type { World } from './world.js';

/** What a user's property can see. Lists and bodies go by id, and commits by their order, from 0. */
export interface ExploredState {
  readonly active: number | null;
  readonly queued: number | null;
  readonly pending: number | null;
  readonly updatePending: boolean;
  readonly freeLists: readonly number[];
  readonly freeBodies: readonly number[];
  readonly freeCommands: readonly number[];
  readonly interlaced: boolean;
  /** How many commits have been made. */
  readonly commits: number;
  readonly commitOnScreen: number | null;
}

/**
 * `always` holds in every state and `sometimes` in at least one. `eventually` must come true, again and
 * again, wherever the caller stops and leaves the hardware running.
 *
 * @example
 * explore({ properties: [{ name: 'never-pending', kind: 'always', holds: (state) => state.pending === null }] });
 */
export interface Property {
  readonly name: string;
  readonly kind: 'always' | 'sometimes' | 'eventually';
  holds(state: ExploredState): boolean;
}

export interface Check {
  readonly name: string;
  readonly kind: Property['kind'];
  /** Why it does not hold in this state, or null if it does. */
  fault(world: World): string | null;
}

export const BUILT_IN_CHECKS: readonly Check[] = [
  {
    name: 'nothing-leaked-or-shared',
    kind: 'always',
    fault: ({ core, misuse }) => core.ownershipFault ?? misuse,
  },
  {
    name: 'hardware-memory-untouched',
    kind: 'always',
    fault: ({ core, rewritten }) => core.freedWhileRead ?? rewritten,
  },
  {
    name: 'shown-in-commit-order',
    kind: 'always',
    fault: ({ shown, shownBefore }) =>
      shown < shownBefore ? `commit ${shown} reaches the screen after commit ${shownBefore}` : null,
  },
  { name: 'completions-reported-once', kind: 'always', fault: ({ misreport }) => misreport },
  {
    name: 'completions-end-whole-frames',
    kind: 'always',
    fault: ({ completedEarly }) =>
      completedEarly
        ? 'a completion is reported after a bottom field, with the other field still to come'
        : null,
  },
  {
    name: 'last-commit-shown',
    kind: 'eventually',
    fault: ({ shown, commits }) =>
      shown === commits - 1
        ? null
        : `the screen stays on commit ${shown} for ever, though commit ${commits - 1} was the last`,
  },
];

function exploredState({ core: { system }, interlaced, commits, shown }: World): ExploredState {
  const { active, queued, pending, free, commandPools } = managerIn(system);
  return {
    active,
    queued,
    pending,
    updatePending: hardwareIn(system).updatePending,
    freeLists: free,
    freeBodies: poolIn(system).free,
    freeCommands: commandPools.AUTO_FLD.free,
    interlaced,
    commits,
    commitOnScreen: shown < 0 ? null : shown,
  };
}

export function checkOf(property: Property): Check {
  const complaint = {
    always: 'it does not hold here',
    sometimes: 'it holds in no state',
    eventually: 'from here on it never holds',
  }[property.kind];
  return {
    name: property.name,
    kind: property.kind,
    fault: (world) => (property.holds(exploredState(world)) ? null : complaint),
  };
}
