import { flagsText, LINK_NAMES, PAD_NAMES } from '../../media-ctl/dump/flags.js';
import type { DumpStream } from '../../media-ctl/dump/types.js';
import { NAMED_FIELDS } from '../../media-ctl/syntax.js';
import { codeText, versionText } from '../../media-ctl/topology-text.js';
import type { Topology, TopologyEntity } from '../../media-ctl/topology.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { fieldName } from '../../uapi/colour.js';
import { fourccName } from '../../uapi/fourcc.js';
import { ROUTE_ACTIVE } from '../../uapi/subdev.js';

const VERSION = 1;

const flagList = (text: string): string[] => text.split(',').filter(Boolean);

function streamJson(stream: DumpStream): object {
  const { format, interval, cropBounds, crop, composeBounds, compose } = stream;
  const named = NAMED_FIELDS.map(([, key, names]) => [key, names[format[key]] ?? 'unknown'] as const);
  return {
    stream: stream.stream,
    code: codeText(stream),
    width: format.width,
    height: format.height,
    ...Object.fromEntries(named),
    ...{ interval, crop_bounds: cropBounds, crop, compose_bounds: composeBounds, compose },
  };
}

function entityJson(entity: TopologyEntity): object {
  const { id, name, kernelName, kind, type, subtype, flags, devicePath, routes, pads, videoFormat } = entity;
  return {
    ...{ id, name, kernel_name: kernelName, kind, type, subtype, flags, device: devicePath ?? null },
    routes: routes?.map(({ sink_pad, sink_stream, source_pad, source_stream, flags: routeFlags }) => ({
      ...{ sink_pad, sink_stream, source_pad, source_stream },
      active: !!(routeFlags & ROUTE_ACTIVE),
    })),
    pads: pads.map((pad, index) => ({
      index,
      flags: flagList(flagsText(pad.flags, PAD_NAMES)),
      streams: pad.streams.map(streamJson),
      ...(pad.timings.length > 0 && { timings: pad.timings }),
    })),
    format: videoFormat && {
      pixelformat: fourccName(videoFormat.pixelformat),
      width: videoFormat.width,
      height: videoFormat.height,
      field: fieldName(videoFormat.field),
    },
  };
}

export function topologyJson(
  { media, entities, links }: Topology,
  { description, warnings }: LoadedBoard,
): string {
  const json = {
    version: VERSION,
    board: description.name,
    simulated_by: description.driver,
    media: {
      driver: media.driver,
      model: media.model,
      serial: media.serial ?? '',
      bus_info: media.busInfo,
      hw_revision: media.hwRevision ?? 0,
      driver_version: media.driver || media.version !== undefined ? versionText(media.version) : null,
    },
    entities: entities.filter(({ missing }) => !missing).map(entityJson),
    missing: entities.filter(({ missing }) => missing).map(({ name }) => name),
    links: links.map(({ source, sink, flags }) => ({
      source: source.entity,
      source_pad: source.pad,
      sink: sink.entity,
      sink_pad: sink.pad,
      flags: flagList(flagsText(flags, LINK_NAMES)),
    })),
    warnings,
  };
  return JSON.stringify(json, null, 2);
}
