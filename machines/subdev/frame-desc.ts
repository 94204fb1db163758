/** get_frame_desc: what travels on a source pad's bus, stream by stream. */
import type { PadRef } from '../../events/board-description.js';
import { dataTypeOf } from '../../uapi/csi2.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { BoardView } from '../driver/view.js';
import { padText, samePad } from '../media-device/graph.js';
import { remotePad } from '../media-device/lookup.js';
import { activeFormat } from './pad-ops.js';
import { isSourcePad } from './state.js';
import { streamsInto, type StreamPath } from './stream-path.js';

const MAX_ENTRIES = 8;

/** A stream that starts in the entity is described from its format; any other as the entity upstream describes it. */
export interface FrameDescSpec {
  readonly bus: 'csi2' | 'parallel';
  /** `sink-pad` numbers the channels by input, as a deserializer does. By default they pass through, or are 0. */
  readonly virtualChannel?: number | 'sink-pad';
  /** Exceptions, by source stream. */
  readonly streams?: Readonly<Record<number, { readonly vc?: number; readonly dt?: number }>>;
}

/** `vc` and `dt`, the virtual channel and the data type, exist only on CSI-2. */
export type FrameDescEntry = {
  readonly stream: number;
  readonly pixelcode: number;
  readonly vc?: number;
  readonly dt?: number;
};
export type FrameDesc = { readonly type: FrameDescSpec['bus']; readonly entries: readonly FrameDescEntry[] };

function arriving(
  view: BoardView,
  source: PadRef,
  path: StreamPath,
  seen: readonly PadRef[],
): FrameDescEntry | KernelError {
  const sink = { entity: source.entity, pad: path.sinkPad };
  if (!view.board.links.some((link) => samePad(link.sink, sink)))
    return { stream: path.sinkStream, pixelcode: activeFormat(view, source, path.sourceStream)?.code ?? 0 };
  const remote = remotePad(view.graph(), sink);
  if (!remote || view.entity(remote.entity).kind !== 'subdev')
    return refuse(
      'ENOLINK',
      `${padText(sink)} has no enabled link from a sub-device to ask for its frame descriptor`,
    );
  const upstream = frameDescOf(view, remote, [...seen, source]);
  if (isError(upstream)) return upstream;
  return (
    upstream.entries.find(({ stream }) => stream === path.sinkStream) ??
    refuse(
      'EPIPE',
      `${padText(sink)} routes stream ${path.sinkStream}, which ${padText(remote)} does not send`,
    )
  );
}

export function frameDescOf(
  view: BoardView,
  source: PadRef,
  seen: readonly PadRef[] = [],
): FrameDesc | KernelError {
  const spec = view.subdevOps(source.entity).frameDesc;
  if (!spec) return refuse('ENOIOCTLCMD', `the driver of "${source.entity}" has no get_frame_desc`);
  if (!isSourcePad(view.entity(source.entity), source.pad))
    return refuse('EINVAL', `${padText(source)} is not a source pad`);
  if (seen.some((pad) => samePad(pad, source)))
    return refuse('EDEADLK', `the enabled links loop back to ${padText(source)}`);
  const entries: FrameDescEntry[] = [];
  for (const path of streamsInto(view, source)) {
    const entry = arriving(view, source, path, seen);
    if (isError(entry)) return entry;
    const { pixelcode, vc = 0, dt = dataTypeOf(pixelcode) } = entry;
    const channel =
      spec.virtualChannel === 'sink-pad' ? Math.max(path.sinkPad, 0) : (spec.virtualChannel ?? vc);
    const csi2 = spec.bus === 'csi2' && { vc: channel, dt, ...spec.streams?.[path.sourceStream] };
    entries.push({ stream: path.sourceStream, pixelcode, ...csi2 });
  }
  return entries.length > MAX_ENTRIES
    ? refuse(
        'ENOSPC',
        `${padText(source)} carries ${entries.length} streams; a frame descriptor holds ${MAX_ENTRIES}`,
      )
    : { type: spec.bus, entries };
}
