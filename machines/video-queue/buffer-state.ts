/** One buffer: how it changes on its way through the queue, and how user space sees it. */
import { must } from '../../events/json.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { BufferArgument, PlaneArgument } from '../../uapi/ioctls/buffers.js';
import { BUF_FLAG, isMultiPlanar, MEMORY } from '../../uapi/video.js';
import type { VideoOps } from '../driver/video-ops.js';
import type { DoneBuffer, Plane, QueueContext, VideoBuffer } from './context.js';

export function ownerRefusal({ name, owner }: QueueContext, fh: number): KernelError | undefined {
  return owner === null || owner === fh
    ? undefined
    : refuse('EBUSY', `another file handle (${owner}) owns the queue of "${name}"`);
}

export function bufferAt(
  { name, buffers, bufferCount }: QueueContext,
  index: number,
): VideoBuffer | KernelError {
  return (
    buffers[index] ?? refuse('EINVAL', `"${name}" has ${bufferCount} buffers, and none with index ${index}`)
  );
}

export function withBuffer(
  queue: QueueContext,
  index: number,
  buffer: VideoBuffer,
): Pick<QueueContext, 'buffers'> {
  return { buffers: queue.buffers.map((other, at) => (at === index ? buffer : other)) };
}

/** QUEUED, DONE, or 0 while user space holds the buffer. */
export function stateFlag({ queued, done }: QueueContext, index: number): number {
  if (queued.includes(index)) return BUF_FLAG.QUEUED;
  return done.some((buffer) => buffer.index === index) ? BUF_FLAG.DONE : 0;
}

export function completed(
  buffer: VideoBuffer,
  { format }: QueueContext,
  ops: VideoOps,
  { sequence, timestampNs }: DoneBuffer,
): VideoBuffer {
  return {
    ...buffer,
    sequence,
    field: ops.keepsField ? buffer.field : format.field,
    timestamp: { tv_sec: Math.floor(timestampNs / 1e9), tv_usec: Math.floor((timestampNs % 1e9) / 1e3) },
    planes: buffer.planes.map((plane, at) => ({
      ...plane,
      bytesused: ops.usesWholePlanes ? plane.length : (format.plane_fmt[at]?.sizeimage ?? 0),
    })),
  };
}

/** After DQBUF or STREAMOFF. */
export function takenBack(buffer: VideoBuffer): VideoBuffer {
  return buffer.prepared ? { ...buffer, prepared: false } : buffer;
}

function describePlane({ bytesused, length, dataOffset, place }: Plane, memory: number): PlaneArgument {
  const m =
    memory === MEMORY.MMAP
      ? { mem_offset: place }
      : memory === MEMORY.USERPTR
        ? { userptr: place }
        : { fd: place };
  return { bytesused, length, m, data_offset: dataOffset };
}

function singlePlane(
  { bytesused, length, m }: PlaneArgument,
  memory: number,
): Pick<BufferArgument, 'bytesused' | 'length' | 'm'> {
  return { bytesused, length, m: memory === MEMORY.MMAP ? { offset: m.mem_offset } : m };
}

export function describeBuffer(queue: QueueContext, ops: VideoOps, index: number): BufferArgument {
  const {
    planes,
    flags: kept,
    prepared,
    mappings,
    field,
    sequence,
    timestamp,
    timecode,
  } = must(queue.buffers[index], 'buffer');
  const [type, { memory }] = [ops.bufferType, queue];
  const flags =
    (kept |
      (stateFlag(queue, index) || (prepared ? BUF_FLAG.PREPARED : 0)) |
      (mappings > 0 ? BUF_FLAG.MAPPED : 0) |
      (ops.copiesTimestamps ? BUF_FLAG.TIMESTAMP_COPY : BUF_FLAG.TIMESTAMP_MONOTONIC)) >>>
    0;
  const described = planes.map((plane) => describePlane(plane, memory));
  const { bytesused, length, m } = isMultiPlanar(type)
    ? { bytesused: undefined, length: planes.length, m: { planes: described } }
    : singlePlane(must(described[0], 'plane'), memory);
  // One literal, since this runs twice a frame and spreading into a new shape is slow.
  return { index, type, memory, flags, field, sequence, timestamp, timecode, bytesused, length, m };
}
