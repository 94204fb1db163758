/** The text of `media-ctl -p`, as version 1.33 prints it. */
import type { LinkDescription, MediaDeviceInfo, PadRef } from '../events/board-description.js';
import { padText } from '../machines/media-device/graph.js';
import { padKey } from '../machines/pipeline/walk.js';
import { isKnownBusCode, busCodeName } from '../uapi/bus-codes.js';
import type { Route } from '../uapi/ioctls/subdev.js';
import { KERNEL_VERSION } from '../uapi/media.js';
import { ROUTE_ACTIVE } from '../uapi/subdev.js';
import { flagsText, LINK_NAMES, PAD_NAMES } from './dump/flags.js';
import { SELECTIONS } from './dump/stream.js';
import type { DumpStream } from './dump/types.js';
import { rectText, settingsText } from './format-text.js';
import type { Topology, TopologyEntity } from './topology.js';

export const versionText = (version = KERNEL_VERSION): string =>
  [16, 8, 0].map((shift) => (version >> shift) & 0xff).join('.');

/** The name as MEDIA_IOC_ENUM_ENTITIES gives it. */
export const reportedName = ({ name, kernelName = name }: TopologyEntity): string => kernelName.slice(0, 31);

export function codeText({ format: { code }, codeName }: DumpStream): string {
  return isKnownBusCode(code) ? busCodeName(code) : (codeName ?? 'unknown');
}

function headerLines({
  driver,
  model,
  serial = '',
  busInfo,
  hwRevision = 0,
  version,
}: MediaDeviceInfo): string[] {
  // A dump that came without its header does not get one made up.
  if (!driver && !model) return [];
  const fields = {
    driver,
    model,
    serial,
    'bus info': busInfo,
    'hw revision': `0x${hwRevision.toString(16)}`,
    'driver version': versionText(version),
  };
  const title = 'Media device information';
  return [
    `Media controller API version ${versionText(version)}`,
    '',
    title,
    '-'.repeat(title.length),
    ...Object.entries(fields).map(([label, value]) => label.padEnd(16) + value),
    '',
  ];
}

function streamText(stream: DumpStream): string {
  const { width, height, field, colorspace, xfer_func, ycbcr_enc, quantization } = stream.format;
  const rate = stream.interval ? `@${stream.interval.numerator}/${stream.interval.denominator}` : '';
  const colour = colorspace ? { colorspace, xfer_func, ycbcr_enc, quantization } : {};
  const details = settingsText({ format: { field, ...colour } });
  const selections = Object.entries(SELECTIONS).map(([label, key]) => {
    const rect = stream[key];
    return rect ? `\n\t\t ${label}:${rectText(rect)}` : '';
  });
  const format = `fmt:${codeText(stream)}/${width}x${height}${rate}${details && ` ${details}`}`;
  return `\t\t[stream:${stream.stream} ${format}${selections.join('')}]`;
}

export function routeText({ sink_pad, sink_stream, source_pad, source_stream }: Route): string {
  return `${sink_pad}/${sink_stream} -> ${source_pad}/${source_stream}`;
}

/** The lines of each pad's links, by pad. */
function linkLines({ entities, links }: Topology): Map<string, string[]> {
  const names = new Map(entities.map((entity) => [entity.name, reportedName(entity)]));
  const lines = new Map<string, string[]>();
  const add = (near: PadRef, arrow: string, far: PadRef, { flags }: LinkDescription): void => {
    const remote = padText({ entity: names.get(far.entity) ?? far.entity, pad: far.pad });
    const line = `\t\t${arrow} ${remote} [${flagsText(flags, LINK_NAMES)}]`;
    if (!lines.get(padKey(near))?.push(line)) lines.set(padKey(near), [line]);
  };
  for (const link of links) {
    add(link.source, '->', link.sink, link);
    add(link.sink, '<-', link.source, link);
  }
  return lines;
}

function entityLines(entity: TopologyEntity, links: ReadonlyMap<string, string[]>): string[] {
  const { id, name, type, subtype, flags, devicePath, routes, pads } = entity;
  const linksOfPads = pads.map((_, pad) => links.get(padKey({ entity: name, pad })) ?? []);
  const linkCount = linksOfPads.flat().length;
  // "0 pad" and "0 link", but "0 routes".
  const counts = [
    `${pads.length} pad${pads.length > 1 ? 's' : ''}`,
    `${linkCount} link${linkCount > 1 ? 's' : ''}`,
    ...(routes ? [`${routes.length} route${routes.length === 1 ? '' : 's'}`] : []),
  ];
  const lead = `- entity ${id}: `;
  const indent = ' '.repeat(lead.length);
  return [
    `${lead}${reportedName(entity)} (${counts.join(', ')})`,
    `${indent}type ${type} subtype ${subtype} flags ${flags.toString(16)}`,
    ...(devicePath ? [`${indent}device node name ${devicePath}`] : []),
    ...(routes?.length ? ['\troutes:'] : []),
    ...(routes ?? []).map(
      (route) => `\t\t${routeText(route)} [${route.flags & ROUTE_ACTIVE ? 'ACTIVE' : 'INACTIVE'}]`,
    ),
    ...pads.flatMap((pad, index) => [
      `\tpad${index}: ${flagsText(pad.flags, PAD_NAMES)}`,
      ...pad.streams.map(streamText),
      ...pad.timings.map((timing) => `\t\t[${timing}]`),
      ...(linksOfPads[index] ?? []),
    ]),
    '',
  ];
}

export function topologyText(topology: Topology): string {
  const links = linkLines(topology);
  const entities = topology.entities
    .filter(({ missing }) => !missing)
    .flatMap((entity) => entityLines(entity, links));
  return [...headerLines(topology.media), 'Device topology', ...entities].join('\n');
}
