/** How the graph grows and shrinks. */
import { NO_DEVICE, subdevAddress, videoAddress } from '../../events/address.js';
import type { BoardDescription, EntityDescription, LinkDescription } from '../../events/board-description.js';
import type { AncillaryLink, EntityChange, NodeCreation } from '../../events/messages/probing.js';
import { LINK } from '../../uapi/media.js';
import { bridgeProbeSteps } from '../driver-core/devices.js';
import type { Delivery, Port } from '../kit/port.js';
import type { MediaContext } from './context.js';
import {
  EMPTY_GRAPH,
  isDataLink,
  linkText,
  withEntities,
  withLinks,
  withSubdevNodes,
  type GraphEntity,
  type MediaGraph,
} from './graph.js';
import { findEntity } from './lookup.js';

type Update = Partial<MediaContext> | undefined;

/** Adds those of the links that join registered entities and are not there yet. */
function withMissingLinks(graph: MediaGraph, links: readonly LinkDescription[]): MediaGraph {
  const made = new Set(graph.links.map(linkText));
  const canBeMade = (link: LinkDescription): boolean =>
    !!findEntity(graph, link.source.entity) &&
    !!findEntity(graph, link.sink.entity) &&
    !made.has(linkText(link));
  return withLinks(graph, links.filter(canBeMade));
}

/** Ids are never given out again, and every object that goes raises the version. */
function withoutEntity(graph: MediaGraph, entity: GraphEntity): MediaGraph {
  const gone = graph.links.filter(
    ({ source, sink }) => source.entity === entity.name || sink.entity === entity.name,
  );
  const objects =
    1 + entity.padIds.length + (entity.node ? 2 : 0) + gone.length + gone.filter(isDataLink).length;
  return {
    ...graph,
    entities: graph.entities.filter((other) => other !== entity),
    links: graph.links.filter((link) => !gone.includes(link)),
    version: graph.version + objects,
    lostEntities: true,
  };
}

/** The graph once a bridge without a notifier has probed. */
export function probedGraph(
  board: BoardDescription,
  describe: (name: string) => EntityDescription,
): MediaGraph {
  let graph = EMPTY_GRAPH;
  let waiting: EntityDescription[] = [];
  for (const step of bridgeProbeSteps(board)) {
    if ('register' in step) {
      waiting.push(describe(step.register));
      continue;
    }
    graph = withEntities(graph, waiting);
    waiting = [];
    if (step.create === 'media-node') graph = { ...graph, version: 0 };
    if (step.create === 'links') graph = withMissingLinks(graph, board.links);
    if (step.create === 'subdev-nodes') graph = withSubdevNodes(graph, describe);
  }
  return graph;
}

function removeNode(port: Port, address: string): void {
  port.send(NO_DEVICE, { type: 'node.removed', data: { address } });
}

function removeNodeOf(port: Port, { name, node }: GraphEntity): void {
  if (node) removeNode(port, (port.view.entity(name).kind === 'video' ? videoAddress : subdevAddress)(name));
}

export const graphActions = {
  registerEntity: ({ graph }: MediaContext, { data, port }: Delivery<EntityChange>): Update =>
    findEntity(graph, data.entity)
      ? undefined
      : { graph: withEntities(graph, [port.view.entity(data.entity)]) },

  unregisterEntity({ graph }: MediaContext, { data, port }: Delivery<EntityChange>): Update {
    const entity = findEntity(graph, data.entity);
    if (!entity) return undefined;
    removeNodeOf(port, entity);
    return { graph: withoutEntity(graph, entity) };
  },

  createLinks: ({ graph }: MediaContext, { port }: Delivery): Update => ({
    graph: withMissingLinks(graph, port.view.board.links),
  }),

  linkAncillary({ graph }: MediaContext, { data }: Delivery<AncillaryLink>): Update {
    const [source, sink] = [
      { entity: data.primary, pad: 0 },
      { entity: data.ancillary, pad: 0 },
    ];
    return {
      graph: withMissingLinks(graph, [
        { source, sink, flags: LINK.ANCILLARY | LINK.ENABLED | LINK.IMMUTABLE },
      ]),
    };
  },

  createNodes: ({ graph }: MediaContext, { data, port }: Delivery<NodeCreation>): Update => ({
    graph: withSubdevNodes(graph, (name) => port.view.entity(name), data.readOnly),
  }),

  /** The topology's version counts from when user space can first see it. */
  publish: ({ graph }: MediaContext): Update => ({ graph: { ...graph, version: 0 } }),

  clear({ graph }: MediaContext, { port }: Delivery): Update {
    for (const entity of graph.entities) removeNodeOf(port, entity);
    removeNode(port, port.self);
    return { graph: EMPTY_GRAPH, kept: null };
  },
};
