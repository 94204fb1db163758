import type { PadRef } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import {
  ENTITY_ID_NEXT,
  FUNCTION,
  INTERFACE_TYPE,
  KERNEL_VERSION,
  LINK,
  VIDEO_MAJOR,
} from '../../uapi/media.js';
import type { BoardView } from '../driver/view.js';
import type { IoctlTable } from '../kit/ioctl-table.js';
import type { MediaContext } from './context.js';
import { isDataLink, type GraphEntity, type GraphLink, type MediaGraph } from './graph.js';
import { findEntity, linksOfEntity } from './lookup.js';

/** By id, or with ENTITY_ID_NEXT the first entity after it. */
export function entityWithId(graph: MediaGraph, asked: number): GraphEntity | KernelError {
  const next = asked >= ENTITY_ID_NEXT;
  const id = asked % ENTITY_ID_NEXT;
  const found = graph.entities.find((entity) => (next ? entity.id > id : entity.id === id));
  return found ?? refuse('EINVAL', `there is no entity ${next ? 'after' : 'with'} id ${id}`);
}

/** Functions newer than the ENUM_ENTITIES call are hidden from it. */
export function legacyType(view: BoardView, name: string): number {
  const { function: role, kind } = view.entity(name);
  if (role >= 0x10000 && role <= FUNCTION.TUNER) return role;
  return kind === 'subdev' ? FUNCTION.V4L2_SUBDEV_UNKNOWN : FUNCTION.DEVNODE_UNKNOWN;
}

const reportedName = (view: BoardView, name: string): string => view.entity(name).kernelName ?? name;

function outgoingLinks(graph: MediaGraph, name: string): GraphLink[] {
  return linksOfEntity(graph, name).filter((link) => isDataLink(link) && link.source.entity === name);
}

function topologyLinks(
  graph: MediaGraph,
): { id: number; source_id: number; sink_id: number; flags: number }[] {
  const endId = (link: GraphLink, end: PadRef): number => {
    const entity = must(findEntity(graph, end.entity), end.entity);
    return isDataLink(link) ? must(entity.padIds[end.pad], 'pad') : entity.id;
  };
  const interfaceFlags = LINK.INTERFACE | LINK.ENABLED | LINK.IMMUTABLE;
  return [
    ...graph.links.map((link) => ({
      id: link.id,
      source_id: endId(link, link.source),
      sink_id: endId(link, link.sink),
      flags: link.flags,
    })),
    ...graph.entities.flatMap(({ id, node }) =>
      node ? [{ id: node.linkId, source_id: node.interfaceId, sink_id: id, flags: interfaceFlags }] : [],
    ),
  ].sort((a, b) => a.id - b.id);
}

export const mediaQueries: IoctlTable<MediaContext> = {
  MEDIA_IOC_DEVICE_INFO({ port }) {
    const {
      driver,
      model,
      serial = '',
      busInfo,
      hwRevision = 0,
      version = KERNEL_VERSION,
    } = must(port.view.board.media, 'media device');
    return {
      out: {
        driver,
        model,
        serial,
        bus_info: busInfo,
        hw_revision: hwRevision,
        media_version: version,
        driver_version: version,
      },
    };
  },

  MEDIA_IOC_ENUM_ENTITIES({ context: { graph }, port: { view } }, asked) {
    const entity = entityWithId(graph, asked.id);
    if ('errno' in entity) return entity;
    const { id, name, node } = entity;
    return {
      out: {
        id,
        name: reportedName(view, name).slice(0, 31),
        type: legacyType(view, name),
        revision: 0,
        flags: view.entity(name).flags ?? 0,
        group_id: 0,
        pads: entity.padIds.length,
        links: outgoingLinks(graph, name).length,
        major: node ? VIDEO_MAJOR : 0,
        minor: node?.minor ?? 0,
      },
    };
  },

  MEDIA_IOC_ENUM_LINKS({ context: { graph }, port: { view } }, asked) {
    const entity = entityWithId(graph, asked.entity);
    if ('errno' in entity) return entity;
    const describe = ({ entity: name, pad }: PadRef): { entity: number; index: number; flags: number } => ({
      entity: must(findEntity(graph, name), name).id,
      index: pad,
      flags: view.entity(name).pads[pad] ?? 0,
    });
    const pads = entity.padIds.map((_, pad) => describe({ entity: entity.name, pad }));
    const links = outgoingLinks(graph, entity.name).map(({ source, sink, flags }) => ({
      source: describe(source),
      sink: describe(sink),
      flags,
    }));
    return { out: { entity: asked.entity, pads, links } };
  },

  MEDIA_IOC_G_TOPOLOGY({ context: { graph }, port: { view } }, asked) {
    const entities = graph.entities.map(({ id, name }) => ({
      id,
      name: reportedName(view, name).slice(0, 63),
      function: view.entity(name).function,
      flags: view.entity(name).flags ?? 0,
    }));
    const interfaces = graph.entities
      .flatMap(({ name, node }) => {
        const type =
          view.entity(name).kind === 'video' ? INTERFACE_TYPE.V4L_VIDEO : INTERFACE_TYPE.V4L_SUBDEV;
        return node
          ? [{ id: node.interfaceId, intf_type: type, flags: 0, major: VIDEO_MAJOR, minor: node.minor }]
          : [];
      })
      .sort((a, b) => a.id - b.id);
    const pads = graph.entities.flatMap((entity) =>
      entity.padIds.map((id, index) => ({
        id,
        entity_id: entity.id,
        flags: view.entity(entity.name).pads[index] ?? 0,
        index,
      })),
    );
    const links = topologyLinks(graph);
    const tables = { entities, interfaces, pads, links };
    for (const name of ['entities', 'interfaces', 'pads', 'links'] as const)
      if (asked[name] && (asked[`num_${name}`] ?? 0) < tables[name].length)
        return refuse(
          'ENOSPC',
          `the graph has ${tables[name].length} ${name}; there is room for ${asked[`num_${name}`]}`,
        );
    return {
      out: {
        topology_version: graph.version,
        num_entities: entities.length,
        entities,
        num_interfaces: interfaces.length,
        interfaces,
        num_pads: pads.length,
        pads,
        num_links: links.length,
        links,
      },
    };
  },
};
