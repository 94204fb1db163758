/** Puts a topology's formats on its links. */
import type { LinkDescription, PadRef } from '../../events/board-description.js';
import { isEnabled } from '../../machines/media-device/graph.js';
import { codeText } from '../../media-ctl/topology-text.js';
import type { Topology, TopologyEntity } from '../../media-ctl/topology.js';
import { FIELD, fieldName } from '../../uapi/colour.js';
import { fourccName } from '../../uapi/fourcc.js';
import type { Drawing, DrawnFault } from './drawing.js';

type Entities = ReadonlyMap<string, TopologyEntity>;

const sizeText = (
  { width, height, field }: { width: number; height: number; field: number },
  withField: boolean,
): string => `${width}x${height}${withField || field > FIELD.NONE ? ` field:${fieldName(field)}` : ''}`;

/** What one end of a link is set to, by stream. */
function formatsAt(entities: Entities, { entity, pad }: PadRef, withField: boolean): Map<number, string> {
  const { videoFormat, pads = [] } = entities.get(entity) ?? {};
  if (videoFormat?.width)
    return new Map([[0, `${fourccName(videoFormat.pixelformat).trim()} ${sizeText(videoFormat, false)}`]]);
  const streams = pads[pad]?.streams ?? [];
  return new Map(
    streams.map((stream) => [stream.stream, `${codeText(stream)} ${sizeText(stream.format, withField)}`]),
  );
}

/** One line for each stream, and a second where the sink has something else. */
function labelsOf(entities: Entities, link: LinkDescription): string[] {
  const ends = [link.source, link.sink];
  const fields = ends
    .flatMap(({ entity, pad }) => entities.get(entity)?.pads[pad]?.streams ?? [])
    .map(({ format }) => format.field);
  const withField = new Set(fields).size > 1;
  const [sent, wanted] = [
    formatsAt(entities, link.source, withField),
    formatsAt(entities, link.sink, withField),
  ];
  const streams = [...new Set([...sent.keys(), ...wanted.keys()])].sort((a, b) => a - b);
  const numbered = streams.some((stream) => stream > 0);
  return streams.flatMap((stream) => {
    const lead = numbered ? `${stream}: ` : '';
    const [source, sink] = [sent.get(stream), wanted.get(stream)];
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
