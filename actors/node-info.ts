import { MEDIA } from '../events/address.js';
import type { MediaDeviceInfo } from '../events/board-description.js';
import type { BoardView } from '../machines/driver/view.js';
import { findEntity } from '../machines/media-device/lookup.js';

/** What sysfs and udev tell a program about a node, and QUERYCAP does not. */
export interface NodeInfo {
  readonly name: string;
  readonly path: string;
  readonly entityId: number;
  /** Null while the bridge has registered no media device. */
  readonly mediaDevice: (MediaDeviceInfo & { readonly devicePath: string }) | null;
}

export function mediaNode(view: BoardView): NodeInfo['mediaDevice'] {
  const { media } = view.board;
  return media && view.state(MEDIA) === 'registered'
    ? { ...media, devicePath: media.devicePath ?? '/dev/media0' }
    : null;
}

/** By an entity's name or a path in /dev. */
export function nodeInfo(view: BoardView, asked: string): NodeInfo | undefined {
  const graph = view.graph();
  const entity = findEntity(graph, asked) ?? graph.entities.find(({ node }) => node?.path === asked);
  if (!entity?.node) return undefined;
  return { name: entity.name, path: entity.node.path, entityId: entity.id, mediaDevice: mediaNode(view) };
}
