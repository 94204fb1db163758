/** A fix asks for the same pipeline many times, and formats do not change it. */
import { hasRouting } from '../../drivers/generic/roles.js';
import type { PadRef } from '../../events/board-description.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { MediaGraph } from '../../machines/media-device/graph.js';
import { pipelinePads } from '../../machines/pipeline/walk.js';
import type { Route } from '../../uapi/ioctls/subdev.js';

interface Walk {
  readonly pads: readonly PadRef[];
  /** The routing tables that it went by. */
  readonly tables: readonly (readonly [entity: string, routes: readonly Route[]])[];
}

const walks = new WeakMap<MediaGraph, Map<string, Walk>>();

/** The pads of a node's pipeline, in the kernel's order. */
export function padsAround(view: BoardView, node: string): readonly PadRef[] {
  const tableOf = (entity: string): readonly Route[] => view.subdev(entity).active.routes;
  const known = walks.get(view.graph()) ?? new Map<string, Walk>();
  const last = known.get(node);
  if (last?.tables.every(([entity, routes]) => tableOf(entity) === routes)) return last.pads;
  const pads = pipelinePads(view, { entity: node, pad: 0 });
  const routed = [...new Set(pads.map(({ entity }) => entity))].filter((entity) => hasRouting(view, entity));
  const tables = routed.map((entity) => [entity, tableOf(entity)] as const);
  walks.set(view.graph(), known.set(node, { pads, tables }));
  return pads;
}
