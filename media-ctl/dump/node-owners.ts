import { LINK, PAD } from '../../uapi/media.js';
import { BUF_TYPE } from '../../uapi/video.js';
import { kindOf } from './entity-types.js';
import type { Dump, DumpEntity, NodeFormat, Warn } from './types.js';

/** Each is compared with every node, so a bound keeps the time linear. */
const MOST_FORMATS = 256;

function candidates({ devicePath, entity }: NodeFormat, nodes: readonly DumpEntity[]): DumpEntity[] {
  const atPath = nodes.filter((node) => devicePath !== undefined && node.devicePath === devicePath);
  // The name is the better witness, but media-ctl shows only 31 characters of it.
  const named = nodes.filter(({ name }) => name === entity || name === entity?.slice(0, 31));
  const both = named.filter((node) => node.devicePath === devicePath);
  if (entity !== undefined || devicePath !== undefined)
    return [both, named, atPath].find((list) => list.length > 0) ?? [];
  if (new Set(nodes.map((node) => node.devicePath ?? node.id)).size === 1) return [...nodes];
  const linked = nodes.filter(({ pads }) => pads[0]?.links.some(({ flags = 0 }) => flags & LINK.ENABLED));
  return linked.length === 1 ? linked : [];
}

const OUTPUTS: readonly number[] = [
  BUF_TYPE.VIDEO_OUTPUT,
  BUF_TYPE.VIDEO_OUTPUT_MPLANE,
  BUF_TYPE.META_OUTPUT,
];

/** One device node can have two directions, and both an image and a metadata format. */
function suits(format: NodeFormat, node: DumpEntity, earlier: NodeFormat | undefined): boolean {
  if (!earlier) return true;
  const feeds = !!((node.pads[0]?.flags ?? 0) & PAD.SOURCE);
  const rank = ({ bufferType, format: { width } }: NodeFormat): number =>
    (bufferType === undefined || OUTPUTS.includes(bufferType) === feeds ? 2 : 0) + (width > 0 ? 1 : 0);
  return rank(format) >= rank(earlier);
}

/** Finds the video node that each v4l2-ctl format belongs to. Of two formats for one node, the later counts. */
export function nodeOwners({ devices, nodeFormats }: Dump, warn: Warn): Map<DumpEntity, NodeFormat> {
  const nodes = devices.flatMap(({ entities }) => entities.filter((entity) => kindOf(entity) === 'video'));
  const deviceOf = new Map(
    devices.flatMap((device) => device.entities.map((entity) => [entity, device] as const)),
  );
  const owners = new Map<DumpEntity, NodeFormat>();
  for (const [index, format] of nodeFormats.entries()) {
    if (index === MOST_FORMATS) {
      warn(format.line, `only the first ${MOST_FORMATS} formats are used`);
      break;
    }
    const found = candidates(format, nodes);
    const name = format.entity ?? format.devicePath;
    if (found.length === 0)
      warn(
        format.line,
        name === undefined
          ? 'could not tell which node has this format; put its "v4l2-ctl -d /dev/videoN" command above it'
          : `could not use this format: the dump has no video node "${name}"`,
      );
    else if (name === undefined && nodes.length > found.length)
      warn(
        format.line,
        `this format names no node; it is taken to be that of "${found[0]?.name}", the only one with an enabled link`,
      );
    // Where a paste shows a device before and after a change, each dump keeps the format that follows it.
    const nearest = found.filter(({ line }) => line < format.line).at(-1) ?? found[0];
    for (const node of found)
      if (!owners.has(node) || deviceOf.get(node) === (nearest && deviceOf.get(nearest)))
        if (suits(format, node, owners.get(node))) owners.set(node, format);
  }
  return owners;
}
