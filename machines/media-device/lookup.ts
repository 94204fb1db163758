import type { PadRef } from '../../events/board-description.js';
import { indexed } from '../kit/indexed.js';
import {
  isDataLink,
  isEnabled,
  samePad,
  type GraphEntity,
  type GraphLink,
  type MediaGraph,
} from './graph.js';

const entitiesByName = indexed(
  (entities: readonly GraphEntity[]) => new Map(entities.map((entity) => [entity.name, entity])),
);

interface LinkIndex {
  /** Where each entity's links are in the graph's list. A change of flags moves none, so this outlives it. */
  readonly places: ReadonlyMap<string, readonly number[]>;
  /** The links there, filled in as they are asked for. */
  readonly links: Map<string, readonly GraphLink[]>;
}

const linkIndexes = new WeakMap<readonly GraphLink[], LinkIndex>();

function linkIndexOf({ links }: MediaGraph): LinkIndex {
  let index = linkIndexes.get(links);
  if (index) return index;
  const places = new Map<string, number[]>();
  links.forEach((link, place) => {
    for (const { entity } of isDataLink(link) ? [link.source, link.sink] : [link.source])
      if (!places.get(entity)?.push(place)) places.set(entity, [place]);
  });
  linkIndexes.set(links, (index = { places, links: new Map() }));
  return index;
}

export function withLinkFlags(graph: MediaGraph, link: GraphLink, flags: number): MediaGraph {
  const links = graph.links.with(graph.links.indexOf(link), { ...link, flags });
  linkIndexes.set(links, { places: linkIndexOf(graph).places, links: new Map() });
  return { ...graph, links };
}

/** Nothing, while the entity is not registered. */
export function findEntity(graph: MediaGraph, name: string): GraphEntity | undefined {
  return entitiesByName(graph.entities).get(name);
}

/** The entity's own list in the kernel: its data links both ways, and its ancillary links. */
export function linksOfEntity(graph: MediaGraph, name: string): readonly GraphLink[] {
  const index = linkIndexOf(graph);
  let links = index.links.get(name);
  if (!links)
    index.links.set(
      name,
      (links = index.places.get(name)?.flatMap((place) => graph.links[place] ?? []) ?? []),
    );
  return links;
}

export function linksOfPad(graph: MediaGraph, pad: PadRef): GraphLink[] {
  return linksOfEntity(graph, pad.entity).filter(
    (link) => isDataLink(link) && (samePad(link.source, pad) || samePad(link.sink, pad)),
  );
}

export function findLink(graph: MediaGraph, source: PadRef, sink: PadRef): GraphLink | undefined {
  return linksOfPad(graph, source).find((link) => samePad(link.source, source) && samePad(link.sink, sink));
}

/** The far end of the pad's first enabled link, as media_pad_remote_pad_first() finds it. */
export function remotePad(graph: MediaGraph, pad: PadRef): PadRef | undefined {
  const link = linksOfPad(graph, pad).find(isEnabled);
  return link && (samePad(link.source, pad) ? link.sink : link.source);
}
