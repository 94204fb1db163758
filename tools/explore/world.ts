/** The caller and the display's timing around the machines, and the history that the properties ask about. */
import type { PlantedFault } from '../../events/messages/display-list.js';
import { FRAME_END } from '../../uapi/vsp1-display-list.js';
import { coreOf, type Core, type CoreStep, type Edge } from './core.js';
import { createCall, OPTIONAL_COMPLETIONS, type Bounds, type Caller, type Move } from './moves.js';
import { afterCalls, hardwareIn, managerIn, poolIn, UNCREATED } from './system.js';

interface Commit {
  readonly list: number;
  /** Counts from 0. */
  readonly number: number;
  /** The FRAME_END flags that have not been reported for it yet. */
  readonly due: number;
}

export interface World {
  readonly core: Core;
  readonly interlaced: boolean;
  readonly commits: number;
  /** The commits whose lists are in a slot. */
  readonly live: readonly Commit[];
  /** The commit that the hardware fetched last, and the one before; -1 for none. */
  readonly shown: number;
  readonly shownBefore: number;
  /** Interrupts that the frames begun so far have still to deliver. */
  readonly owed: number;
  /** What the last move did wrong. */
  readonly misreport: string | null;
  readonly completedEarly: boolean;
  readonly misuse: string | null;
  readonly rewritten: string | null;
}

const BLAMELESS = { misreport: null, completedEarly: false, misuse: null, rewritten: null };
const FLAG_NAMES = Object.entries(FRAME_END);

export function firstWorlds(bounds: Bounds, fault?: PlantedFault): World[] {
  const core = coreOf(afterCalls(UNCREATED, [createCall(bounds, fault)]).system);
  return [false, true].map((interlaced) => ({
    core,
    interlaced,
    commits: 0,
    live: [],
    shown: -1,
    shownBefore: -1,
    owed: 0,
    ...BLAMELESS,
  }));
}

/** A character a number: a million keys must stay small. */
export function keyOf(world: World): string {
  const {
    core,
    interlaced,
    owed,
    commits,
    shown,
    shownBefore,
    misreport,
    completedEarly,
    misuse,
    rewritten,
  } = world;
  const units = [
    core.id >>> 16,
    core.id & 0xffff,
    2 * owed + Number(interlaced),
    commits,
    shown,
    shownBefore,
  ];
  for (const { list, number, due } of world.live) units.push(8 * list + due, number);
  const key = String.fromCharCode(...units);
  return (misreport ?? misuse ?? rewritten ?? completedEarly)
    ? `${key}\uffff${misreport}${completedEarly}${misuse}${rewritten}`
    : key;
}

export function callerMoves({ core, commits, live }: World, caller: Caller, bounds: Bounds): readonly Move[] {
  if (core.held !== null) return ['commit', 'commit flagged'];
  const waits = caller === 'page-flip' && live.some(({ due }) => due & FRAME_END.COMPLETED);
  if (waits || commits === bounds.commits || managerIn(core.system).free.length === 0) return [];
  return poolIn(core.system).free.length > 0 ? ['build', 'build rich'] : ['build'];
}

/** A frame begins with a fetch and owes an interrupt a field. Its last may come late, after the next frame has begun. */
export function hardwareMoves({ commits, owed, interlaced }: World): readonly Move[] {
  if (commits === 0) return [];
  const interrupt = interlaced && owed % 2 === 0 ? 'bottom field end' : 'frame end';
  return owed === 0 ? ['fetch'] : owed === 1 ? [interrupt, 'fetch'] : [interrupt];
}

/** Ticks off what a frame end reported. Writeback is about the list that was active; the others, the one that now is. */
function afterReport(before: World, { core, flags }: Edge): Pick<World, 'live' | 'misreport'> {
  const [was, is] = [managerIn(before.core.system).active, managerIn(core.system).active];
  let { live } = before;
  let misreport: string | null = null;
  for (const [name, flag] of FLAG_NAMES) {
    const list = flag === FRAME_END.WRITEBACK ? was : is;
    const isDue = live.some((commit) => commit.list === list && commit.due & flag);
    if (flags & flag && isDue)
      live = live.map((commit) => (commit.list === list ? { ...commit, due: commit.due & ~flag } : commit));
    else if (flags & flag) misreport ??= `${name} is reported for list ${list}, for which it is not due`;
    else if (isDue && was !== is) misreport ??= `${name} is never reported for list ${list}`;
  }
  return { live, misreport };
}

export function afterMove(before: World, move: Move, step: CoreStep): World {
  const edge = step(before.core, move);
  const { core, misuse, rewritten } = edge;
  const { interlaced } = before;
  let { commits, live, shown, shownBefore, owed } = before;
  let misreport: string | null = null;
  if (move === 'commit' || move === 'commit flagged')
    live = [
      ...live,
      {
        list: before.core.held ?? -1,
        number: commits++,
        due: FRAME_END.COMPLETED | (move === 'commit' ? 0 : OPTIONAL_COMPLETIONS),
      },
    ];
  else if (move === 'fetch') {
    owed += interlaced ? 2 : 1;
    shownBefore = shown;
    if (hardwareIn(before.core.system).updatePending)
      shown = live.find(({ list }) => list === core.onScreen)?.number ?? shown;
  } else if (move === 'frame end' || move === 'bottom field end') {
    owed--;
    ({ live, misreport } = afterReport(before, edge));
  }
  const { active, queued, pending } = managerIn(core.system);
  live = live.filter(({ list }) => list === active || list === queued || list === pending);
  const completedEarly = move === 'bottom field end' && edge.flags !== 0;
  return {
    core,
    interlaced,
    commits,
    live,
    shown,
    shownBefore,
    owed,
    misreport,
    completedEarly,
    misuse,
    rewritten,
  };
}
