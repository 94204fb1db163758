import type { EntityDescription, LinkDescription, PadRef } from '../../events/board-description.js';
import { LINK, OBJECT_TYPE } from '../../uapi/media.js';

export interface DeviceNode {
  readonly path: string;
  readonly minor: number;
  readonly interfaceId: number;
  readonly linkId: number;
  /** The bridge registered it read-only, whatever the entity's description says. */
  readonly readOnly?: true;
}

export interface GraphEntity {
  readonly name: string;
  readonly id: number;
  readonly padIds: readonly number[];
  readonly node?: DeviceNode;
}

export interface GraphLink extends LinkDescription {
  readonly id: number;
}

/** The registered entities and their links, each in the order that the kernel made them. */
export interface MediaGraph {
  readonly entities: readonly GraphEntity[];
  readonly links: readonly GraphLink[];
  /** One counter numbers entities, pads, links and interfaces alike. */
  readonly lastId: number;
  readonly version: number;
  /** Some entity has been unregistered, though it may be back. */
  readonly lostEntities?: true;
}

export const EMPTY_GRAPH: MediaGraph = { entities: [], links: [], lastId: 0, version: 0 };

export function isDataLink(link: LinkDescription): boolean {
  return !(link.flags & LINK.ANCILLARY);
}

export function isEnabled(link: LinkDescription): boolean {
  return !!(link.flags & LINK.ENABLED);
}

export function samePad(a: PadRef, b: PadRef): boolean {
  return a.pad === b.pad && a.entity === b.entity;
}

/** `"bridge":2`, as media-ctl writes it. */
export function padText({ entity, pad }: PadRef): string {
  return `"${entity}":${pad}`;
}

export function linkText({ source, sink }: Pick<LinkDescription, 'source' | 'sink'>): string {
  return `${padText(source)} -> ${padText(sink)}`;
}

/** Yields the lowest numbers that are not taken. */
function* freeNumbers(taken: readonly number[]): Generator<number, never> {
  const used = new Set(taken);
  for (let number = 0; ; number++) if (!used.has(number)) yield number;
}

/** Gives device nodes to the entities as they come, numbering on from what the graph has. */
function nodeMaker(graph: MediaGraph): (entity: EntityDescription, lastId: number) => DeviceNode {
  const nodes = graph.entities.flatMap((entity) => entity.node ?? []);
  const numbersOf = (prefix: string): Generator<number, never> =>
    freeNumbers(
      nodes
        .filter(({ path }) => path.startsWith(prefix))
        .map(({ path }) => Number(path.slice(prefix.length))),
    );
  const minors = freeNumbers(nodes.map((node) => node.minor));
  const [videos, subdevs] = [numbersOf('/dev/video'), numbersOf('/dev/v4l-subdev')];
  return (entity, lastId) => ({
    path:
      entity.devicePath ??
      (entity.kind === 'video'
        ? `/dev/video${videos.next().value}`
        : `/dev/v4l-subdev${subdevs.next().value}`),
    minor: minors.next().value,
    interfaceId: OBJECT_TYPE.INTERFACE + lastId + 1,
    linkId: OBJECT_TYPE.LINK + lastId + 2,
  });
}

/** Registers entities in order. A video node gets its device node at once. */
export function withEntities(graph: MediaGraph, added: readonly EntityDescription[]): MediaGraph {
  const makeNode = nodeMaker(graph);
  let { lastId, version } = graph;
  const entities = added.map((entity): GraphEntity => {
    const id = entity.id ?? lastId + 1;
    const first = Math.max(id, lastId + 1) + 1;
    const padIds = entity.pads.map((_, index) => OBJECT_TYPE.PAD + first + index);
    const node = entity.kind === 'video' ? makeNode(entity, first + padIds.length - 1) : undefined;
    const objects = padIds.length + (node ? 2 : 0);
    lastId = first - 1 + objects;
    version += 1 + objects;
    return { name: entity.name, id, padIds, ...(node && { node }) };
  });
  return { ...graph, entities: [...graph.entities, ...entities], lastId, version };
}

/** Gives a node to every registered sub-device that wants one and has none yet. */
export function withSubdevNodes(
  graph: MediaGraph,
  describe: (name: string) => EntityDescription,
  readOnly = false,
): MediaGraph {
  const makeNode = nodeMaker(graph);
  let { lastId } = graph;
  const entities = graph.entities.map((entity) => {
    const description = describe(entity.name);
    if (entity.node || description.kind !== 'subdev' || description.node === 'none') return entity;
    lastId += 2;
    return { ...entity, node: { ...makeNode(description, lastId - 2), ...(readOnly && { readOnly }) } };
  });
  return { ...graph, entities, lastId, version: graph.version + lastId - graph.lastId };
}

export function withLinks(graph: MediaGraph, added: readonly LinkDescription[]): MediaGraph {
  let { lastId } = graph;
  const links = added.map((link): GraphLink => {
    const id = OBJECT_TYPE.LINK + lastId + 1;
    // A data link's backlink takes an id too, though user space never sees it.
    lastId += isDataLink(link) ? 2 : 1;
    return { id, source: link.source, sink: link.sink, flags: link.flags };
  });
  return {
    ...graph,
    links: [...graph.links, ...links],
    lastId,
    version: graph.version + lastId - graph.lastId,
  };
}
