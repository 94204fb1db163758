import { refuse, type KernelError } from '../../uapi/errno.js';
import { MAX_BUFFERS, MEMORY } from '../../uapi/video.js';
import type { VideoOps } from '../driver/video-ops.js';
import type { IoctlTable } from '../kit/ioctl-table.js';
import { clamp } from '../kit/numbers.js';
import type { Port } from '../kit/port.js';
import { videoCall, type QueueContext } from './context.js';
import { typeRefusal } from './format-ioctls.js';

export const NO_BUFFERS = { owner: null, memory: 0, bufferCount: 0, queued: [], done: [] } as const;

export function ownerRefusal({ name, owner }: QueueContext, fh: number): KernelError | undefined {
  return owner === null || owner === fh
    ? undefined
    : refuse('EBUSY', `another file handle (${owner}) owns the queue of "${name}"`);
}

export function qbufRefusal(
  queue: QueueContext,
  ops: VideoOps,
  fh: number,
  ask: { index: number; type: number; memory: number },
): KernelError | undefined {
  const { name, bufferCount, memory, queued, done } = queue;
  const early = typeRefusal(name, ops, ask.type) ?? ownerRefusal(queue, fh);
  if (early) return early;
  if (ask.index >= bufferCount)
    return refuse('EINVAL', `"${name}" has ${bufferCount} buffers, so none with index ${ask.index}`);
  if (ask.memory !== memory)
    return refuse('EINVAL', `the buffers of "${name}" have memory type ${memory}, not ${ask.memory}`);
  if (queued.includes(ask.index) || done.some(({ index }) => index === ask.index))
    return refuse('EINVAL', `buffer ${ask.index} of "${name}" is already queued`);
  return undefined;
}

/** buf_queue: a started driver takes the buffer. */
export function handToDriver(queue: QueueContext, port: Port, index: number): void {
  const ops = port.view.videoOps(queue.name);
  if (ops.bufferQueued)
    for (const { target, message } of ops.bufferQueued(videoCall(port.view, queue), index))
      port.send(target, message);
  else if (port.view.pace === 'stepped') port.send(port.self, { type: 'buffer.done', data: { index } });
}

export const bufferIoctls: IoctlTable<QueueContext> = {
  VIDIOC_REQBUFS({ context, fh, port }, { count, type, memory }) {
    const { name } = context;
    const ops = port.view.videoOps(name);
    const memories = ops.memories ?? [MEMORY.MMAP];
    if (!memories.includes(memory)) return refuse('EINVAL', `"${name}" does not take memory type ${memory}`);
    const refusal = typeRefusal(name, ops, type) ?? ownerRefusal(context, fh);
    if (refusal) return refusal;
    if (context.streaming)
      return refuse('EBUSY', `"${name}" is streaming; stop it before asking for buffers`);
    if (count === 0) return { out: { count, type, memory }, update: NO_BUFFERS };
    const bufferCount = clamp(
      count,
      Math.max(ops.minBuffers ?? 0, (ops.minQueuedBuffers ?? 0) + 1),
      MAX_BUFFERS,
    );
    return {
      out: { count: bufferCount, type, memory },
      update: { ...NO_BUFFERS, owner: fh, memory, bufferCount },
    };
  },

  VIDIOC_QBUF({ context, fh, port }, ask) {
    const refusal = qbufRefusal(context, port.view.videoOps(context.name), fh, ask);
    if (refusal) return refusal;
    const queued = [...context.queued, ask.index];
    if (context.started) handToDriver({ ...context, queued }, port, ask.index);
    return { update: { queued } };
  },

  VIDIOC_DQBUF({ context, fh, port }, { type }) {
    const { name, memory } = context;
    const refusal = typeRefusal(name, port.view.videoOps(name), type) ?? ownerRefusal(context, fh);
    if (refusal) return refusal;
    if (!context.streaming) return refuse('EINVAL', `"${name}" is not streaming`);
    const [first, ...done] = context.done;
    if (!first) return refuse('EAGAIN', `no buffer of "${name}" is done yet`);
    return { out: { index: first.index, type, sequence: first.sequence, memory }, update: { done } };
  },
};
