/** Graphviz input with the shapes that people know from `media-ctl --print-dot`, and formats and faults added. */
import type { PadRef } from '../../events/board-description.js';
import { isEnabled, linkText } from '../../machines/media-device/graph.js';
import { LINK, PAD } from '../../uapi/media.js';
import type { Drawing, DrawnEntity, DrawnLink } from './drawing.js';

const escaped = (text: string, special = /["\\]/g): string =>
  text.replaceAll('&', '&amp;').replace(special, '\\$&');

function nodeAttributes({ name, kind, devicePath, pads, missing }: DrawnEntity, isFaulty: boolean): string {
  const lines = [name, ...(devicePath ? [devicePath] : [])];
  const outline = isFaulty ? ', color=red, penwidth=2' : '';
  if (kind !== 'subdev') {
    const fill = missing
      ? 'style=dashed'
      : `style=filled, fillcolor=${kind === 'video' ? 'yellow' : 'lightgrey'}`;
    return `label="${lines.map((line) => escaped(line)).join('\\n')}", shape=box, ${fill}${outline}`;
  }
  const ports = (sinks: boolean): string =>
    pads.flatMap((flags, pad) => (!!(flags & PAD.SINK) === sinks ? `<port${pad}> ${pad}` : [])).join(' | ');
  const text = lines.map((line) => escaped(line, /["\\{}|<>]/g)).join('\\n');
  return `label="{{${ports(true)}} | ${text} | {${ports(false)}}}", shape=Mrecord, style=filled, fillcolor=green${outline}`;
}

function edgeAttributes(link: DrawnLink, isFaulty: boolean): string[] {
  return [
    !isEnabled(link) ? 'style=dashed' : link.flags & LINK.IMMUTABLE ? 'style=bold' : '',
    link.labels?.length ? `label="${link.labels.map((label) => escaped(label)).join('\\n')}"` : '',
    isFaulty ? 'color=red, fontcolor=red' : '',
  ].filter(Boolean);
}

export function graphDot({ entities, links, faults = [] }: Drawing): string {
  const nodes = new Map(
    entities.map((entity, index) => [entity.name, { id: `n${index}`, kind: entity.kind }]),
  );
  const end = ({ entity, pad }: PadRef): string => {
    const node = nodes.get(entity);
    return node?.kind === 'subdev' ? `${node.id}:port${pad}` : `${node?.id}`;
  };
  const faultyLinks = new Set(faults.map(({ link }) => link && linkText(link)));
  const faultyEntities = new Set(faults.map(({ pad }) => pad?.entity));
  return [
    'digraph board {',
    '\trankdir=TB',
    ...entities.map(
      (entity, index) => `\tn${index} [${nodeAttributes(entity, faultyEntities.has(entity.name))}]`,
    ),
    ...links.map((link) => {
      const attributes = edgeAttributes(link, faultyLinks.has(linkText(link))).join(', ');
      return `\t${end(link.source)} -> ${end(link.sink)}${attributes && ` [${attributes}]`}`;
    }),
    '}',
  ].join('\n');
}
