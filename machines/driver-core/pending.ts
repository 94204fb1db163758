/** Why a board is not all there. */
import type { AsyncMatch } from '../../events/board-description.js';
import type { BoardView } from '../driver/view.js';
import { findEntity } from '../media-device/lookup.js';
import { allNotifiers, matchesOf } from '../notifier/context.js';
import { fits, matchText } from '../notifier/matching.js';
import { driverCoreOf } from './context.js';
import { bridgeName, deviceNames, isAsync } from './devices.js';
import { missingSuppliers } from './machine.js';

/** One thing that the board waits for: a device by its name, or what a notifier lists where no device fits. */
export type Awaited = { readonly name: string; readonly reason: string };

const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(' and ');

/** Why the device has no driver, if it has none. */
function probeFault(view: BoardView, device: string): string | undefined {
  const core = driverCoreOf(view);
  if (core.bound.includes(device)) return undefined;
  const failure = core.failures.find((candidate) => candidate.device === device);
  if (failure) return `failed to probe with ${failure.errno}: ${failure.reason}`;
  if (!core.deferred.includes(device)) return 'has not probed';
  const suppliers = missingSuppliers(view, core, device);
  return suppliers.length > 0
    ? `is deferred until ${quoted(suppliers)} has probed`
    : 'has deferred its probe';
}

function awaitedMatch(view: BoardView, owner: string, match: AsyncMatch): Awaited[] {
  const { board } = view;
  const wait = `"${owner}" waits for ${matchText(match)}`;
  const entity = board.entities.find((candidate) => isAsync(board, candidate) && fits(candidate, match));
  if (!entity)
    return [{ name: matchText(match), reason: `${wait}, and no device of the board matches that` }];
  const fault = probeFault(view, entity.name);
  return fault ? [{ name: entity.name, reason: `${wait}: "${entity.name}" ${fault}` }] : [];
}

/** What debugfs lists in pending_async_subdevices and devices_deferred, with the reasons. Empty once the board is complete. */
export function awaitedDevices(view: BoardView): Awaited[] {
  const bridge = bridgeName(view.board);
  const fault = probeFault(view, bridge);
  return [
    ...(fault ? [{ name: bridge, reason: `the bridge, "${bridge}", ${fault}` }] : []),
    ...allNotifiers(view)
      .filter(({ device, parent }) => device === bridge || parent !== null)
      .flatMap(({ device, waiting }) => waiting.flatMap((match) => awaitedMatch(view, device, match))),
  ];
}

function isListed(view: BoardView, name: string): boolean {
  const { board } = view;
  return deviceNames(board).some((device) =>
    matchesOf(board, device)?.some((match) => fits(view.entity(name), match)),
  );
}

/** Why a node cannot be opened or an entity is not in the graph, as a clause to append; empty if nothing explains it. */
export function absenceText(view: BoardView, name?: string): string {
  const { board } = view;
  const entity = board.entities.find((candidate) => candidate.name === name);
  const reasons = awaitedDevices(view).map(({ reason }) => reason);
  if (entity && !findEntity(view.graph(), entity.name)) {
    if (!isAsync(board, entity)) reasons.unshift(`"${name}" is not registered`);
    else if (!isListed(view, entity.name)) reasons.unshift(`no notifier waits for "${name}"`);
  }
  return reasons.length > 0 ? `: ${reasons.join('; ')}` : '';
}
