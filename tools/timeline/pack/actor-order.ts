import { actorName } from '../../../events/address.js';
import type { ActorListing } from '../../../events/log/format.js';
import type { Drawing } from './page-data.js';

/** From user space inwards. A kind that is not named here lies between sub-devices and display lists. */
const KINDS = ['media', 'video', 'pipeline', 'subdev', '', 'dlm', 'hardware', 'pool'];

/** Orders actors so that a start runs from left to right: nodes first, then sub-devices going upstream. */
export function orderedActors(actors: readonly ActorListing[], graph: Drawing | null): ActorListing[] {
  const kindOf = (address: string): string => address.split(':')[0] ?? '';
  const rank = (address: string): number =>
    KINDS.indexOf(KINDS.includes(kindOf(address)) ? kindOf(address) : '');
  const depths = new Map(graph?.boxes.map(({ id, y, height }) => [id, Math.round(y + height / 2)]));
  const depth = (address: string): number => (kindOf(address) === 'subdev' ? (depths.get(address) ?? 0) : 0);
  return actors.toSorted(
    ({ address: a }, { address: b }) =>
      rank(a) - rank(b) ||
      depth(b) - depth(a) ||
      actorName(a).localeCompare(actorName(b), 'en', { numeric: true }),
  );
}
