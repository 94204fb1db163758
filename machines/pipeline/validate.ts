import { actorName } from '../../events/address.js';
import type { LinkDescription, PadRef } from '../../events/board-description.js';
import { PAD } from '../../uapi/media.js';
import type { BoardView } from '../driver/view.js';
import { isEnabled, linkText, padText, samePad } from '../media-device/graph.js';
import { linksOfPad } from '../media-device/lookup.js';
import { activeCall } from '../subdev/context.js';
import { activeFormat } from '../subdev/pad-ops.js';
import { routedStreams } from '../subdev/routing.js';
import { formatFaults, formatMismatches, type Fault } from './fault.js';

/** A sub-device without routing carries stream 0 on every pad. */
export function streamsOnPad(view: BoardView, { entity, pad }: PadRef): number[] {
  return view.subdevOps(entity).streams ? routedStreams(view.subdev(entity).active, pad) : [0];
}

/** For a link with a video node at one end: the node, the pad at the other end, and the stream that they share. */
export function nodeEnds(
  view: BoardView,
  link: LinkDescription,
): { node: string; pad: PadRef; stream: number; isCapture: boolean } {
  const isCapture = view.entity(link.sink.entity).kind === 'video';
  const [node, pad] = isCapture ? [link.sink, link.source] : [link.source, link.sink];
  const [stream = 0] = view.entity(pad.entity).kind === 'subdev' ? streamsOnPad(view, pad) : [];
  return { node: node.entity, pad, stream, isCapture };
}

function streamFaults(view: BoardView, link: LinkDescription, stream: number): readonly Fault[] {
  const source = activeFormat(view, link.source, stream);
  const sink = activeFormat(view, link.sink, stream);
  // The core lets a stream pass if either end reports no format.
  if (!source || !sink) return [];
  const call = activeCall(view, view.subdev(link.sink.entity));
  const own = view.subdevOps(link.sink.entity).validateStream?.(call, { link, stream, source, sink });
  return own ?? formatFaults(link, stream, formatMismatches(source, sink));
}

function subdevLinkFaults(view: BoardView, link: LinkDescription): Fault[] {
  const [offered, wanted] = [streamsOnPad(view, link.source), streamsOnPad(view, link.sink)];
  const dangling = wanted
    .filter((stream) => !offered.includes(stream))
    .map((stream): Fault => ({
      errno: 'EINVAL',
      reason: `link ${linkText(link)}, stream ${stream}: "${link.sink.entity}" expects this stream, but "${link.source.entity}" routes nothing to it (a dangling sink stream)`,
      kind: 'dangling-stream',
      link: { source: link.source, sink: link.sink },
      stream,
    }));
  return [...dangling, ...wanted.flatMap((stream) => streamFaults(view, link, stream))];
}

/** What the sink entity's link_validate operation finds. For a link from a video node, it asks the node. */
export function linkFaults(view: BoardView, link: LinkDescription): readonly Fault[] {
  const [source, sink] = [view.entity(link.source.entity), view.entity(link.sink.entity)];
  if (sink.kind === 'subdev' && source.kind === 'subdev') return subdevLinkFaults(view, link);
  const node = sink.kind === 'subdev' ? source : sink;
  if (node.kind !== 'video') return [];
  return (
    view.videoOps(node.name).validateLink?.({ entity: node, queue: view.queue(node.name), view }, link) ?? []
  );
}

function padFaults(view: BoardView, pad: PadRef): readonly Fault[] {
  const holder = view.pipelineOf(pad);
  if (holder)
    return [
      {
        errno: 'EBUSY',
        reason: `${padText(pad)} is busy in the pipeline that "${actorName(holder)}" started`,
        kind: 'busy',
        pad,
      },
    ];
  const enabled = linksOfPad(view.graph(), pad).filter(isEnabled);
  if (enabled.length === 0 && (view.entity(pad.entity).pads[pad.pad] ?? 0) & PAD.MUST_CONNECT)
    return [
      {
        errno: 'ENOLINK',
        reason: `${padText(pad)} must be connected by an enabled link`,
        kind: 'must-connect',
        pad,
      },
    ];
  return enabled.filter((link) => samePad(link.sink, pad)).flatMap((link) => linkFaults(view, link));
}

/** Every fault of a pipeline, in the kernel's order. The kernel stops at the first. */
export function pipelineFaults(view: BoardView, pads: readonly PadRef[]): Fault[] {
  return pads.flatMap((pad) => padFaults(view, pad));
}
