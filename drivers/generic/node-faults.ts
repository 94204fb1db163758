/** How an unknown driver compares a video node with its pad. */
import type { BoardDescription, LinkDescription } from '../../events/board-description.js';
import type { VideoCall } from '../../machines/driver/video-ops.js';
import { padText } from '../../machines/media-device/graph.js';
import { differing, formatFaults, type Fault } from '../../machines/pipeline/fault.js';
import { nodeEnds } from '../../machines/pipeline/validate.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { FIELD, fieldName } from '../../uapi/colour.js';
import { fourccName } from '../../uapi/fourcc.js';
import { pixelFormatOf } from '../../uapi/pixel-formats.js';
import { factsOf, type DriverFacts } from './facts.js';
import { hasRouting, isMetadataCode, isMetadataNode } from './roles.js';

/** A code is only judged if we know it, and a pixel format if we know it or know all that the driver has. */
function storesCode({ name, stores }: DriverFacts, code: number, pixelformat: number): boolean {
  const formats = stores(code);
  if (formats.length === 0) return true;
  return (
    formats.some((format) => format.pixelformat === pixelformat) || (!name && !pixelFormatOf(pixelformat))
  );
}

/** Early versions of media-ctl print no field order at all. */
function showsFields({ entities }: BoardDescription): boolean {
  return entities.some(({ activeState }) =>
    Object.values(activeState?.configs ?? {}).some(({ format }) => format.field),
  );
}

export function nodeFaults(
  { entity, queue: { format: node }, view }: VideoCall,
  link: LinkDescription,
): Fault[] {
  const facts = factsOf(view.board);
  const { pad, stream, isCapture } = nodeEnds(view, link);
  if (view.entity(pad.entity).kind !== 'subdev') return [];
  const bus = activeFormat(view, pad, stream);
  if (!bus && isCapture && hasRouting(view, pad.entity)) {
    const reason = `no active route leads to ${padText(pad)}, which feeds "${entity.name}"`;
    const ends = { source: link.source, sink: link.sink };
    return [{ errno: facts.unroutedErrno ?? 'EPIPE', reason, kind: 'dangling-stream', link: ends, stream }];
  }
  if (!bus?.width || isMetadataNode(entity) || isMetadataCode(bus.code)) return [];
  const ordered = <T>(ofPad: T, ofNode: T): [T, T] => (isCapture ? [ofPad, ofNode] : [ofNode, ofPad]);
  const comparesField =
    (bus.field !== FIELD.ANY || showsFields(view.board)) &&
    (facts.nodeField === 'equal' || (facts.nodeField && node.field !== FIELD.NONE));
  const mismatches = differing({
    ...(!facts.nodeScales && {
      width: ordered(bus.width, node.width),
      height: ordered(bus.height, node.height),
    }),
    ...(!storesCode(facts, bus.code, node.pixelformat) && {
      pixelformat: ordered(busCodeName(bus.code), fourccName(node.pixelformat)),
    }),
    ...(comparesField && { field: ordered(fieldName(bus.field), fieldName(node.field)) }),
  });
  return formatFaults(link, stream, mismatches, facts.nodeErrno);
}
