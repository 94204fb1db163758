/** Buffers on their way to the driver and back. */
import { must } from '../../events/json.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { BufferArgument } from '../../uapi/ioctls/buffers.js';
import { BUF_FLAG } from '../../uapi/video.js';
import type { IoctlContext, IoctlTable } from '../kit/ioctl-table.js';
import { sendAll, type Port } from '../kit/port.js';
import { optionalRefusal } from './allocation.js';
import { bufferAt, describeBuffer, ownerRefusal, stateFlag, takenBack, withBuffer } from './buffer-state.js';
import { videoCall, type QueueContext, type VideoBuffer } from './context.js';
import { typeRefusal } from './format-ioctls.js';
import { planeRoomRefusal, prepared, stamped } from './prepare.js';

type Call = IoctlContext<QueueContext>;

function accessRefusal({ context, fh, port }: Call, ask: BufferArgument): KernelError | undefined {
  const { name } = context;
  return typeRefusal(name, port.view.videoOps(name), ask.type) ?? ownerRefusal(context, fh);
}

function handedIn(call: Call, ask: BufferArgument): VideoBuffer | KernelError {
  const { context: queue, port } = call;
  const buffer = accessRefusal(call, ask) ?? bufferAt(queue, ask.index);
  if (isError(buffer)) return buffer;
  if (stateFlag(queue, ask.index))
    return refuse('EINVAL', `buffer ${ask.index} of "${queue.name}" is already queued`);
  return prepared(queue, port.view.videoOps(queue.name), buffer, ask);
}

/** The queue after QBUF. */
export function withQueued(call: Call, ask: BufferArgument): QueueContext | KernelError {
  const { context: queue, port } = call;
  const buffer = handedIn(call, ask);
  if (isError(buffer)) return buffer;
  if ((ask.flags ?? 0) & BUF_FLAG.REQUEST_FD)
    return refuse('EBADR', `"${queue.name}" does not support requests`);
  return {
    ...queue,
    ...withBuffer(queue, ask.index, stamped(buffer, port.view.videoOps(queue.name), ask)),
    queued: [...queue.queued, ask.index],
    neverQueued: false,
  };
}

/** buf_queue: a started driver takes the buffer. */
export function handToDriver(queue: QueueContext, port: Port, index: number): void {
  const ops = port.view.videoOps(queue.name);
  if (ops.bufferQueued) sendAll(port, ops.bufferQueued(videoCall(port.view, queue), index));
  else if (port.view.pace === 'stepped') port.send(port.self, { type: 'buffer.done', data: { index } });
}

export const bufferIoctls: IoctlTable<QueueContext> = {
  VIDIOC_QUERYBUF({ context, port }, ask) {
    const ops = port.view.videoOps(context.name);
    const buffer = typeRefusal(context.name, ops, ask.type) ?? bufferAt(context, ask.index);
    if (isError(buffer)) return buffer;
    return (
      planeRoomRefusal(context.name, ask, buffer.planes.length) ?? {
        out: describeBuffer(context, ops, ask.index),
      }
    );
  },

  VIDIOC_PREPARE_BUF(call, ask) {
    const { context, port } = call;
    const buffer = optionalRefusal(call, 'VIDIOC_PREPARE_BUF') ?? handedIn(call, ask);
    if (isError(buffer)) return buffer;
    if ((ask.flags ?? 0) & BUF_FLAG.REQUEST_FD)
      return refuse('EINVAL', 'a buffer cannot be prepared in a request');
    if (context.buffers[ask.index]?.prepared)
      return refuse('EINVAL', `buffer ${ask.index} of "${context.name}" is already prepared`);
    const update = withBuffer(context, ask.index, buffer);
    return {
      out: describeBuffer({ ...context, ...update }, port.view.videoOps(context.name), ask.index),
      update,
    };
  },

  VIDIOC_QBUF(call, ask) {
    const queue = withQueued(call, ask);
    if (isError(queue)) return queue;
    if (queue.started) handToDriver(queue, call.port, ask.index);
    return { out: describeBuffer(queue, call.port.view.videoOps(queue.name), ask.index), update: queue };
  },

  VIDIOC_DQBUF(call, ask) {
    const { context, port } = call;
    const { name } = context;
    const refusal = accessRefusal(call, ask);
    if (refusal) return refusal;
    if (!context.streaming) return refuse('EINVAL', `"${name}" is not streaming`);
    const [first, ...done] = context.done;
    if (!first) return refuse('EAGAIN', `no buffer of "${name}" is done yet`);
    const buffer = must(context.buffers[first.index], 'done buffer');
    const update = { done, ...withBuffer(context, first.index, takenBack(buffer)) };
    const out = describeBuffer({ ...context, ...update }, port.view.videoOps(name), first.index);
    return planeRoomRefusal(name, ask, buffer.planes.length) ?? { out, update };
  },
};
