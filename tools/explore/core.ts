/** A state of the three machines, with what the search needs to know of it. */
import type { Call } from '../../actors/calls.js';
import { Interner } from './interner.js';
import { callsOf, MOVES, type Move } from './moves.js';
import { freedWhileRead, heldList, listOnScreen, ownershipFault, rewrittenWhileRead } from './ownership.js';
import type { Stepper } from './plain-step.js';
import { afterCalls, managerIn, poolIn, type System } from './system.js';

export interface Core {
  readonly id: number;
  readonly system: System;
  readonly held: number | null;
  readonly onScreen: number | null;
  readonly ownershipFault: string | null;
  readonly freedWhileRead: string | null;
}

export interface Edge {
  readonly core: Core;
  readonly flags: number;
  readonly misuse: string | null;
  readonly rewritten: string | null;
}

export type CoreStep = (core: Core, move: Move) => Edge;

export function coreOf(system: System, id = 0): Core {
  return {
    id,
    system,
    held: heldList(system),
    onScreen: listOnScreen(system),
    ownershipFault: ownershipFault(system),
    freedWhileRead: freedWhileRead(system),
  };
}

export function callsFrom({ system, held }: Core, move: Move): Call[] {
  return callsOf(move, held ?? managerIn(system).free[0] ?? 0, poolIn(system).free[0] ?? 0);
}

export function edgeFrom(
  core: Core,
  move: Move,
  describe: (system: System) => Core = coreOf,
  step?: Stepper,
): Edge {
  const { system, flags, misuse } = afterCalls(core.system, callsFrom(core, move), step);
  return { rewritten: rewrittenWhileRead(core.system, system), core: describe(system), flags, misuse };
}

/** The machines' rules are pure, and many states of the search share one core, so each of its moves is worked out once. */
export function rememberingStep(): CoreStep {
  const interner = new Interner();
  const cores = new Map<string, Core>();
  const edges: (Edge | undefined)[] = [];
  const describe = (system: System): Core => {
    const key = interner.keyOf(system);
    let core = cores.get(key);
    if (!core) cores.set(key, (core = coreOf(system, cores.size + 1)));
    return core;
  };
  return (core, move) => {
    const slot = core.id * MOVES.length + MOVES.indexOf(move);
    // Growing it in order keeps the array dense.
    while (edges.length <= slot) edges.push(undefined);
    return (edges[slot] ??= edgeFrom(core, move, describe));
  };
}
