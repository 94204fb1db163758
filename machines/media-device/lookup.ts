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

const linksByEntity = indexed((links: readonly GraphLink[]) => {
  const index = new Map<string, GraphLink[]>();
  for (const link of links)
    for (const { entity } of isDataLink(link) ? [link.source, link.sink] : [link.source])
      if (!index.get(entity)?.push(link)) index.set(entity, [link]);
  return index;
});

/** Nothing, while the entity is not registered. */
export function findEntity(graph: MediaGraph, name: string): GraphEntity | undefined {
  return entitiesByName(graph.entities).get(name);
}

/** The entity's own list in the kernel: its data links both ways, and its ancillary links. */
export function linksOfEntity(graph: MediaGraph, name: string): readonly GraphLink[] {
  return linksByEntity(graph.links).get(name) ?? [];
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
