/** Who has each list, body and command, and what the hardware reads. Each check gives what is wrong, or null. */
import { readBytes } from '../../machines/body-pool/bus-memory.js';
import { bodyAddress } from '../../machines/body-pool/context.js';
import { listOf, setupOf } from '../../machines/dl-manager/context.js';
import { headerBytes, listAt } from '../../machines/dl-manager/layout.js';
import { decodeHeader } from '../../uapi/vsp1-display-list.js';
import { hardwareIn, managerIn, poolIn, type System } from './system.js';

type Place = readonly [where: string, holds: readonly (number | null | undefined)[]];

function misplaced(kind: string, count: number, places: readonly Place[]): string | null {
  const seen = new Array<number>(count).fill(0);
  for (const [, holds] of places)
    for (const id of holds) if (typeof id === 'number') seen[id] = (seen[id] ?? 0) + 1;
  const id = seen.findIndex((times) => times !== 1);
  if (id < 0) return null;
  const found = places.flatMap(([where, holds]) => holds.filter((held) => held === id).map(() => where));
  return found.length === 0
    ? `${kind} ${id} is leaked: nothing holds it, and it is not free`
    : `${kind} ${id} is ${found.join(' and ')}`;
}

export function heldList(system: System): number | null {
  const list = managerIn(system).lists.findIndex(({ use }) => use === 'held');
  return list < 0 ? null : list;
}

export function ownershipFault(system: System): string | null {
  const { lists, free, active, queued, pending, commandPools } = managerIn(system);
  const [pool, commands] = [poolIn(system), commandPools.AUTO_FLD];
  return (
    misplaced('list', lists.length, [
      ['free', free],
      ['active', [active]],
      ['queued', [queued]],
      ['pending', [pending]],
      ['with the caller', [heldList(system)]],
    ]) ??
    misplaced('body', pool.bodies.length, [
      ['free', pool.free],
      ['in a list', lists.flatMap(({ bodies }) => bodies.map(({ body }) => body))],
    ]) ??
    misplaced('command', commands.commands.length, [
      ['free', commands.free],
      ['in a list', lists.map(({ pre }) => pre?.id)],
    ])
  );
}

/** A continuous list repeats, so the hardware reads it from its fetch until the next. */
export function listOnScreen(system: System): number | null {
  const [header] = hardwareIn(system).fetched;
  return header === undefined ? null : (listAt(setupOf(managerIn(system)), header) ?? null);
}

/** The pooled bodies that a list's header points to, whatever the manager believes. */
function bodiesInHeader(system: System, list: number): number[] {
  const [manager, pool] = [managerIn(system), poolIn(system)];
  const { bodies } = decodeHeader(readBytes(listOf(manager, list).header, 0, headerBytes(setupOf(manager))));
  return bodies
    .slice(1)
    .map(({ address }) => pool.bodies.findIndex((_, body) => bodyAddress(pool, body) === address));
}

export function freedWhileRead(system: System): string | null {
  const list = listOnScreen(system);
  if (list === null) return null;
  const { use, pre } = listOf(managerIn(system), list);
  const body = bodiesInHeader(system, list).find((id) => poolIn(system).free.includes(id));
  const freed =
    (use === 'free' && `list ${list}`) ||
    (body !== undefined && `body ${body} of list ${list}`) ||
    (pre && managerIn(system).commandPools[pre.kind].free.includes(pre.id) && `the command of list ${list}`);
  return freed ? `${freed} is free while the hardware reads it` : null;
}

export function rewrittenWhileRead(before: System, after: System): string | null {
  const list = listOnScreen(before);
  if (list === null || list !== listOnScreen(after)) return null;
  const [was, is] = [listOf(managerIn(before), list), listOf(managerIn(after), list)];
  const [poolWas, poolIs] = [poolIn(before), poolIn(after)];
  const same =
    was.header === is.header &&
    was.body0.bytes === is.body0.bytes &&
    is.body0.entries <= was.body0.entries &&
    was.bodies.every(
      ({ body }) => (poolIs.bodies[body]?.entries ?? 0) <= (poolWas.bodies[body]?.entries ?? 0),
    );
  return same ? null : `list ${list} is rewritten while the hardware reads it`;
}
