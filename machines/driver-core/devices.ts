/** The devices of a board that have a probe of their own: the bridge, asynchronous sub-devices and their suppliers. */
import type { BoardDescription, EntityDescription, ProbeStep } from '../../events/board-description.js';
import { indexed } from '../kit/indexed.js';

const byName = indexed(
  (entities: readonly EntityDescription[]) => new Map(entities.map((entity) => [entity.name, entity])),
);

/** The bridge goes by its driver's name. */
export function bridgeName(board: BoardDescription): string {
  const name = board.media?.driver ?? board.driver;
  return byName(board.entities).has(name) ? `${name} bridge` : name;
}

export function isAsync(board: BoardDescription, entity: EntityDescription): boolean {
  return !!board.async && !!entity.async;
}

export function asyncEntity(board: BoardDescription, device: string): EntityDescription | undefined {
  const entity = byName(board.entities).get(device);
  return entity && isAsync(board, entity) ? entity : undefined;
}

/** An entity that the bridge registers itself is there once the bridge has probed. */
export function needsOf(board: BoardDescription, device: string): readonly string[] {
  const needs = (device === bridgeName(board) ? board.async : asyncEntity(board, device)?.async)?.needs ?? [];
  const isOwn = (need: string): boolean => byName(board.entities).has(need) && !asyncEntity(board, need);
  return needs.map((need) => (isOwn(need) ? bridgeName(board) : need));
}

/** Every device, in the default order of probing. */
export function deviceNames(board: BoardDescription): string[] {
  const drivers = [
    bridgeName(board),
    ...board.entities.filter((entity) => isAsync(board, entity)).map(({ name }) => name),
  ];
  const suppliers = drivers
    .flatMap((device) => needsOf(board, device))
    .filter((need) => !drivers.includes(need));
  return [...new Set(suppliers), ...drivers];
}

export const COMPLETION: readonly ProbeStep[] = [
  { create: 'links' },
  { create: 'subdev-nodes' },
  { create: 'media-node' },
];

/** What the bridge's driver does as it probes, before it registers any notifier. */
export function bridgeProbeSteps(board: BoardDescription): readonly ProbeStep[] {
  const own = board.entities
    .filter((entity) => !isAsync(board, entity))
    .map(({ name }) => ({ register: name }));
  if (board.async) return board.probe ?? own;
  if (!board.probe) return [...own, ...COMPLETION];
  const hasMediaNode = board.probe.some((step) => 'create' in step && step.create === 'media-node');
  return hasMediaNode ? board.probe : [...board.probe, { create: 'media-node' }];
}
