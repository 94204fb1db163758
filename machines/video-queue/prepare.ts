/** What QBUF and PREPARE_BUF check of the caller's description of a buffer, and what they keep of it. */
import { FIELD_NAMES } from '../../uapi/colour.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { BufferArgument, PlaneArgument } from '../../uapi/ioctls/buffers.js';
import { BUF_FLAG as FLAG, isMultiPlanar, isOutput, MAX_PLANES, MEMORY } from '../../uapi/video.js';
import type { VideoOps } from '../driver/video-ops.js';
import type { Plane, QueueContext, VideoBuffer } from './context.js';

const STATE_FLAGS = FLAG.MAPPED | FLAG.QUEUED | FLAG.DONE | FLAG.ERROR | FLAG.PREPARED | FLAG.IN_REQUEST;
const UNSUPPORTED_FLAGS =
  FLAG.REQUEST_FD | FLAG.NO_CACHE_INVALIDATE | FLAG.NO_CACHE_CLEAN | FLAG.M2M_HOLD_CAPTURE_BUF;
const NEVER_KEPT = STATE_FLAGS | UNSUPPORTED_FLAGS | FLAG.TIMESTAMP_MASK | FLAG.TIMECODE;
const NOT_KEPT_ON_CAPTURE = FLAG.KEYFRAME | FLAG.PFRAME | FLAG.BFRAME | FLAG.LAST | FLAG.TSTAMP_SRC_MASK;

/** A multi-planar call must have room for the buffer's planes. */
export function planeRoomRefusal(name: string, ask: BufferArgument, needed: number): KernelError | undefined {
  const { type, length = MAX_PLANES } = ask;
  return !isMultiPlanar(type) || (length >= needed && length <= MAX_PLANES)
    ? undefined
    : refuse(
        'EINVAL',
        `"length" is ${length}, where "${name}" needs room for ${needed} to ${MAX_PLANES} planes`,
      );
}

function givenPlane({ type, bytesused = 0, length = 0, m = {} }: BufferArgument, at: number): PlaneArgument {
  if (!isMultiPlanar(type)) return { bytesused, length, m, data_offset: 0 };
  return m.planes?.[at] ?? { bytesused: 0, length: 0, m: {}, data_offset: 0 };
}

function preparedPlane(plane: Plane, ask: BufferArgument, at: number): Plane | KernelError {
  const given = givenPlane(ask, at);
  const isOwn = ask.memory === MEMORY.MMAP;
  const length = isOwn ? plane.length : given.length;
  const place = isOwn ? plane.place : ((ask.memory === MEMORY.USERPTR ? given.m.userptr : given.m.fd) ?? 0);
  const bytesused = isOutput(ask.type) ? given.bytesused || length : 0;
  const dataOffset = isOutput(ask.type) ? given.data_offset : 0;
  const what = `plane ${at} of buffer ${ask.index}`;
  if (bytesused > length)
    return refuse('EINVAL', `${what} has ${length} bytes, so it cannot use ${bytesused}`);
  if (dataOffset > 0 && dataOffset >= bytesused)
    return refuse('EINVAL', `${what} uses ${bytesused} bytes, so its data cannot start at ${dataOffset}`);
  if (ask.memory === MEMORY.DMABUF && place < 0) return refuse('EINVAL', `${what} names no DMA buffer`);
  if (length < plane.minLength)
    return refuse('EINVAL', `${what} has ${length} bytes, and needs ${plane.minLength}`);
  if (ask.memory === MEMORY.USERPTR && !place) return refuse('EFAULT', `${what} points to no memory`);
  return { ...plane, length, place, bytesused, dataOffset };
}

/** A buffer that PREPARE_BUF has seen keeps what it was told then. */
export function prepared(
  queue: QueueContext,
  ops: VideoOps,
  buffer: VideoBuffer,
  ask: BufferArgument,
): VideoBuffer | KernelError {
  const { name, memory } = queue;
  if (ask.memory !== memory)
    return refuse('EINVAL', `the buffers of "${name}" have memory type ${memory}, not ${ask.memory}`);
  const refusal = planeRoomRefusal(name, ask, buffer.planes.length);
  if (refusal || buffer.prepared) return refusal ?? buffer;
  const { flags = 0, field = 0 } = ask;
  const output = isOutput(ask.type);
  if (output && FIELD_NAMES[field] === 'alternate')
    return refuse('EINVAL', `a buffer for "${name}" must say whether it holds the top or the bottom field`);
  const planes = buffer.planes.map((plane, at) => preparedPlane(plane, ask, at));
  const dropped =
    NEVER_KEPT | (output ? 0 : NOT_KEPT_ON_CAPTURE) | (ops.copiesTimestamps ? 0 : FLAG.TSTAMP_SRC_MASK);
  return (
    planes.find(isError) ?? {
      ...buffer,
      planes: planes as Plane[],
      flags: flags & ~dropped,
      field: output ? field : buffer.field,
      sequence: 0,
      prepared: true,
    }
  );
}

/** Only QBUF, and only on an output node, takes the caller's timestamp and timecode. */
export function stamped(buffer: VideoBuffer, ops: VideoOps, ask: BufferArgument): VideoBuffer {
  if (!isOutput(ask.type)) return buffer;
  const { flags = 0, timecode, timestamp = { tv_sec: 0, tv_usec: 0 } } = ask;
  return {
    ...buffer,
    ...(ops.copiesTimestamps && { timestamp }),
    ...(flags & FLAG.TIMECODE && { flags: buffer.flags | FLAG.TIMECODE, timecode }),
  };
}
