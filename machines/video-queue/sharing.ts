/** The ways in which user space reaches a buffer's memory. The model holds no bytes: `v4l2sim exec` adds them. */
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { MAP_SHARED, OPEN_FLAG, PAGE_BYTES, PROT } from '../../uapi/file.js';
import { isOutput, MAX_PLANES, MEMORY } from '../../uapi/video.js';
import type { IoctlTable } from '../kit/ioctl-table.js';
import { roundUp } from '../kit/numbers.js';
import { optionalRefusal } from './allocation.js';
import { bufferAt, ownerRefusal, withBuffer } from './buffer-state.js';
import type { Plane, QueueContext, VideoBuffer } from './context.js';
import { typeRefusal } from './format-ioctls.js';

/** The buffer and plane that an mmap() offset stands for. */
export function planeOfOffset(offset: number): { index: number; plane: number } {
  const page = Math.floor(offset / PAGE_BYTES);
  return { index: Math.floor(page / MAX_PLANES), plane: page % MAX_PLANES };
}

function ownPlane(
  queue: QueueContext,
  { index, plane: at }: { index: number; plane: number },
): { index: number; buffer: VideoBuffer; plane: Plane } | KernelError {
  const buffer = bufferAt(queue, index);
  if (isError(buffer)) return buffer;
  if (queue.memory !== MEMORY.MMAP)
    return refuse('EINVAL', `the memory of the buffers of "${queue.name}" is not the driver's`);
  const plane = buffer.planes[at];
  return plane
    ? { index, buffer, plane }
    : refuse('EINVAL', `buffer ${index} of "${queue.name}" has no plane ${at}`);
}

export const sharingCalls: IoctlTable<QueueContext> = {
  VIDIOC_EXPBUF(call, ask) {
    const { context, fh, port } = call;
    const ops = port.view.videoOps(context.name);
    const found =
      optionalRefusal(call, 'VIDIOC_EXPBUF') ??
      ownerRefusal(context, fh) ??
      typeRefusal(context.name, ops, ask.type) ??
      ownPlane(context, ask);
    if (isError(found)) return found;
    if (ask.flags & ~(OPEN_FLAG.ACCMODE | OPEN_FLAG.CLOEXEC))
      return refuse('EINVAL', 'an exported buffer takes only an access mode and O_CLOEXEC');
    return { out: ask };
  },

  mmap({ context, port }, { offset, length, prot, flags }) {
    const { name } = context;
    const access = isOutput(port.view.videoOps(name).bufferType) ? 'WRITE' : 'READ';
    if (!(flags & MAP_SHARED) || !(prot & PROT[access]))
      return refuse('EINVAL', `the buffers of "${name}" must be mapped with MAP_SHARED and PROT_${access}`);
    if (offset % PAGE_BYTES) return refuse('EINVAL', `offset ${offset} is not at the start of a page`);
    const found = ownPlane(context, planeOfOffset(offset));
    if (isError(found)) return found;
    const { index, buffer, plane } = found;
    if (length === 0 || length > roundUp(plane.length, PAGE_BYTES))
      return refuse('EINVAL', `${length} bytes cannot be mapped of a plane of ${plane.length}`);
    return { update: withBuffer(context, index, { ...buffer, mappings: buffer.mappings + 1 }) };
  },

  munmap({ context }, { offset }) {
    const found = ownPlane(context, planeOfOffset(offset));
    if (isError(found) || found.buffer.mappings === 0) return {};
    const { index, buffer } = found;
    return { update: withBuffer(context, index, { ...buffer, mappings: buffer.mappings - 1 }) };
  },
};
