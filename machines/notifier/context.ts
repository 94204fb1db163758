import { notifierAddress } from '../../events/address.js';
import type { AsyncMatch, BoardDescription } from '../../events/board-description.js';
import { asyncEntity, bridgeName } from '../driver-core/devices.js';
import type { BoardView } from '../driver/view.js';
import { indexed } from '../kit/indexed.js';

const asSet = indexed((addresses: readonly string[]) => new Set(addresses));

export interface Connection {
  readonly match: AsyncMatch;
  readonly entity: string;
}

export interface NotifierContext {
  /** The bridge, or the sub-device whose sub-notifier this is. */
  readonly device: string;
  /** The device whose notifier has bound this one's sub-device. */
  readonly parent: string | null;
  readonly waiting: readonly AsyncMatch[];
  /** The latest first. */
  readonly done: readonly Connection[];
}

/** What the device's notifier waits for at first; nothing if it has no notifier. */
export function matchesOf(board: BoardDescription, device: string): readonly AsyncMatch[] | undefined {
  if (device === bridgeName(board)) return board.async?.waitsFor;
  const { waitsFor = [], flashes = [], lens } = asyncEntity(board, device)?.async ?? {};
  const matches = [...waitsFor, ...[...flashes, ...(lens ? [lens] : [])].map((fwnode) => ({ fwnode }))];
  return matches.length > 0 ? matches : undefined;
}

export function initialNotifier(device: string): NotifierContext {
  return { device, parent: null, waiting: [], done: [] };
}

export function notifierOf(view: BoardView, device: string): NotifierContext | undefined {
  const address = notifierAddress(device);
  return asSet(view.addresses('notifier')).has(address)
    ? (view.context(address) as NotifierContext)
    : undefined;
}

export function allNotifiers(view: BoardView): NotifierContext[] {
  return view.addresses('notifier').map((address) => view.context(address) as NotifierContext);
}

export function connectionsTo(view: BoardView, entity: string): (Connection & { readonly device: string })[] {
  return allNotifiers(view).flatMap(({ device, done }) =>
    done
      .filter((connection) => connection.entity === entity)
      .map((connection) => ({ ...connection, device })),
  );
}
