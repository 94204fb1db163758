/** Asks a running board what `media-ctl -p` asks. */
import type { Client } from '../actors/client.js';
import type { EntityDescription, LinkDescription, MediaDeviceInfo } from '../events/board-description.js';
import type { DumpFacts } from '../events/dump-facts.js';
import { InputError } from '../events/input-error.js';
import { isDataLink, type GraphEntity } from '../machines/media-device/graph.js';
import { legacyType } from '../machines/media-device/queries.js';
import { activeRoutes, isSinkPad } from '../machines/subdev/state.js';
import { isError } from '../uapi/errno.js';
import type { Route } from '../uapi/ioctls/subdev.js';
import type { VideoFormat } from '../uapi/ioctls/video.js';
import { MAX_ROUTES, TARGET, WHICH } from '../uapi/subdev.js';
import { typeWords } from './dump/entity-types.js';
import type { DumpStream } from './dump/types.js';

export interface TopologyPad {
  readonly flags: number;
  readonly streams: readonly DumpStream[];
  readonly timings: readonly string[];
}

export interface TopologyEntity extends Pick<
  EntityDescription,
  'name' | 'kernelName' | 'kind' | 'devicePath'
> {
  readonly id: number;
  readonly type: string;
  readonly subtype: string;
  readonly flags: number;
  /** Absent for what is no sub-device, and where a dump does not tell. */
  readonly routes?: readonly Route[];
  readonly pads: readonly TopologyPad[];
  readonly videoFormat?: VideoFormat;
  /** Only links name it: the dump was cut. */
  readonly missing?: true;
}

export interface Topology {
  readonly media: MediaDeviceInfo;
  readonly entities: readonly TopologyEntity[];
  /** Data links, in the order of their source entities. */
  readonly links: readonly LinkDescription[];
}

const SELECTION_TARGETS = {
  cropBounds: TARGET.CROP_BOUNDS,
  crop: TARGET.CROP,
  composeBounds: TARGET.COMPOSE_BOUNDS,
  compose: TARGET.COMPOSE,
};

function readStream(
  client: Client,
  name: string,
  pad: number,
  stream: number,
  facts?: DumpFacts,
): DumpStream[] {
  const where = { which: WHICH.ACTIVE, pad, stream };
  const answer = client.ioctl(name, 'VIDIOC_SUBDEV_G_FMT', where);
  if (isError(answer)) return [];
  const timed = client.ioctl(name, 'VIDIOC_SUBDEV_G_FRAME_INTERVAL', where);
  const interval =
    !isError(timed) && timed.interval.numerator + timed.interval.denominator > 0 && timed.interval;
  const selections = Object.entries(SELECTION_TARGETS).flatMap(([key, target]) => {
    const selection = client.ioctl(name, 'VIDIOC_SUBDEV_G_SELECTION', { ...where, target });
    return isError(selection) ? [] : [[key, selection.r] as const];
  });
  const codeName = facts?.streams[`${pad}/${stream}`]?.codeName;
  return [
    {
      stream,
      format: answer.format,
      ...(codeName && { codeName }),
      ...(interval && { interval }),
      ...Object.fromEntries(selections),
    },
  ];
}

function readRoutes(client: Client, name: string): readonly Route[] {
  const answer = client.ioctl(name, 'VIDIOC_SUBDEV_G_ROUTING', {
    which: WHICH.ACTIVE,
    len_routes: MAX_ROUTES,
  });
  return isError(answer) ? [] : (answer.routes ?? []).slice(0, answer.num_routes);
}

/** In the order of the routes, which is media-ctl's. */
function streamIds(entity: EntityDescription, pad: number, routes: readonly Route[]): number[] {
  if (routes.length === 0) return [0];
  const end = isSinkPad(entity, pad) ? 'sink' : 'source';
  const routed = activeRoutes({ routes, configs: {} }).filter((route) => route[`${end}_pad`] === pad);
  return [...new Set(routed.map((route) => route[`${end}_stream`]))];
}

function readEntity(client: Client, { name, id, node }: GraphEntity, facts?: DumpFacts): TopologyEntity {
  const { view } = client.board;
  const entity = view.entity(name);
  const { kind, kernelName, flags = 0 } = entity;
  const isSubdev = kind === 'subdev';
  const routes = isSubdev ? readRoutes(client, name) : [];
  const pads = entity.pads.map((padFlags, pad) => ({
    flags: padFlags,
    streams: isSubdev
      ? streamIds(entity, pad, routes).flatMap((stream) => readStream(client, name, pad, stream, facts))
      : [],
    timings: facts?.timings?.[pad] ?? [],
  }));
  client.close(name);
  const words = typeWords(legacyType(view, name));
  return {
    id,
    name,
    kernelName,
    kind,
    type: facts?.type ?? words.type,
    subtype: facts?.subtype ?? words.subtype,
    flags,
    devicePath: facts?.pathUnknown ? undefined : (node?.path ?? entity.devicePath),
    routes: isSubdev && (routes.length > 0 || facts?.routing !== 'unknown') ? routes : undefined,
    pads,
    videoFormat: kind === 'video' && (!facts || facts.nodeFormat) ? view.queue(name).format : undefined,
    missing: facts?.missing,
  };
}

/** `facts` adds what a board's dump showed and no model holds, and keeps back what the model only assumes. */
export function readTopology(client: Client, facts?: ReadonlyMap<string, DumpFacts>): Topology {
  const { view } = client.board;
  const { media, name } = view.board;
  if (!media) throw new InputError(`board "${name}" has no media device, so it has no topology`);
  const graph = view.graph();
  const entities = graph.entities
    .map((entity) => readEntity(client, entity, facts?.get(entity.name)))
    .sort((a, b) => a.id - b.id);
  const ids = new Map(entities.map((entity) => [entity.name, entity.id]));
  const idOf = ({ source }: LinkDescription): number => ids.get(source.entity) ?? 0;
  const links = graph.links.filter(isDataLink).map(({ source, sink, flags }) => ({ source, sink, flags }));
  return { media, entities, links: links.sort((a, b) => idOf(a) - idOf(b)) };
}
