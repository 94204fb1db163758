/** Puts a topology's formats on its links. */
import type { LinkDescription, PadRef } from '../../events/board-description.js';
import { isEnabled } from '../../machines/media-device/graph.js';
import { codeText } from '../../media-ctl/topology-text.js';
import type { Topology, TopologyEntity } from '../../media-ctl/topology.js';
import { FIELD, fieldName } from '../../uapi/colour.js';
import { fourccName } from '../../uapi/fourcc.js';
import type { Drawing, DrawnFault } from './drawing.js';

type Entities = ReadonlyMap<string, TopologyEntity>;

interface Setting {
  readonly name: string;
  readonly format: { readonly width: number; readonly height: number; readonly field: number };
}

/** What one end of a link is set to, by stream. */
function settingsAt(entities: Entities, { entity, pad }: PadRef): Map<number, Setting> {
  const { videoFormat: format, pads = [] } = entities.get(entity) ?? {};
  if (format?.width) return new Map([[0, { name: fourccName(format.pixelformat).trim(), format }]]);
  const streams = pads[pad]?.streams ?? [];
  return new Map(streams.map((stream) => [stream.stream, { name: codeText(stream), format: stream.format }]));
}

/** The field order is left out where it is the usual one at both ends. */
function settingText(
  { name, format: { width, height, field } }: Setting,
  other: Setting | undefined,
): string {
  const stands = field > FIELD.NONE || (other && other.format.field !== field);
  return `${name} ${width}x${height}${stands ? ` field:${fieldName(field)}` : ''}`;
}

/** One line for each stream, and a second where the sink has something else. */
function labelsOf(entities: Entities, link: LinkDescription): string[] {
  const [sent, wanted] = [settingsAt(entities, link.source), settingsAt(entities, link.sink)];
  const streams = [...new Set([...sent.keys(), ...wanted.keys()])].sort((a, b) => a - b);
  const numbered = streams.some((stream) => stream > 0);
  return streams.flatMap((stream) => {
    const lead = numbered ? `${stream}: ` : '';
    const [from, to] = [sent.get(stream), wanted.get(stream)];
    const [source, sink] = [from && settingText(from, to), to && settingText(to, from)];
    return [...(source ? [lead + source] : []), ...(sink && sink !== source ? [`${lead}→ ${sink}`] : [])];
  });
}

export function drawingOf(topology: Topology, title: string, faults: readonly DrawnFault[]): Drawing {
  const entities = new Map(topology.entities.map((entity) => [entity.name, entity]));
  return {
    title,
    entities: topology.entities.map(({ name, kind, devicePath, routes, missing, pads }) => ({
      ...{ name, kind, devicePath, routes, missing },
      pads: pads.map(({ flags }) => flags),
    })),
    links: topology.links.map((link) => ({
      ...link,
      labels: isEnabled(link) ? labelsOf(entities, link) : [],
    })),
    faults,
  };
}
