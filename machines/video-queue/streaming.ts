import { must } from '../../events/json.js';
import type { FileCall, IoctlCall } from '../../events/messages/calls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { BoardView } from '../driver/view.js';
import { argumentOf } from '../kit/ioctl-table.js';
import { regardless, startJob, type Plan } from '../kit/job.js';
import { reply, type Delivery } from '../kit/port.js';
import { describeBuffer, ownerRefusal, takenBack } from './buffer-state.js';
import { withQueued } from './buffers.js';
import { NO_BUFFERS, videoCall, type QueueContext } from './context.js';
import { typeRefusal } from './format-ioctls.js';
import { FRAME_TIMER, startFrames } from './frames.js';
import { priorityRefusal } from './priority.js';

type Call = Delivery<IoctlCall>;
type Update = Partial<QueueContext> | undefined;

function hasEnoughQueued(view: BoardView, queue: QueueContext, extra = 0): boolean {
  return queue.queued.length + extra >= (view.videoOps(queue.name).minQueuedBuffers ?? 0);
}

/** All that STREAMON does, in the kernel's order: the driver's own handler, then videobuf2. */
export function streamOnPlan(view: BoardView, queue: QueueContext, type: number): Plan {
  const ops = view.videoOps(queue.name);
  const call = videoCall(view, queue);
  const before = ops.beforeStreamOn?.(call) ?? [];
  const wrongType = typeRefusal(queue.name, ops, type);
  if (wrongType) return [...before, wrongType];
  if (queue.streaming) return before;
  if (queue.bufferCount === 0)
    return [...before, refuse('EINVAL', `"${queue.name}" has no buffers; ask for some with VIDIOC_REQBUFS`)];
  if (queue.bufferCount < (ops.minQueuedBuffers ?? 0))
    return [
      ...before,
      refuse('EINVAL', `"${queue.name}" needs ${ops.minQueuedBuffers} buffers, and has ${queue.bufferCount}`),
    ];
  const start = hasEnoughQueued(view, queue) ? ops.startStreaming?.(call) : undefined;
  return [...before, ...(ops.prepareStreaming?.(call) ?? []), ...(start ?? [])];
}

function stopPlan(view: BoardView, queue: QueueContext): Plan {
  const ops = view.videoOps(queue.name);
  const call = videoCall(view, queue);
  const stop = queue.started ? ops.stopStreaming?.(call) : undefined;
  const unprepare = queue.streaming ? ops.unprepareStreaming?.(call) : undefined;
  return regardless([...(stop ?? []), ...(unprepare ?? [])]);
}

function switchRefusal(queue: QueueContext, event: Call): KernelError | undefined {
  const { fh } = event.data;
  const busy = priorityRefusal({ context: queue, fh, port: event.port }) ?? ownerRefusal(queue, fh);
  if (busy || event.type === 'VIDIOC_STREAMON') return busy;
  return typeRefusal(
    queue.name,
    event.port.view.videoOps(queue.name),
    argumentOf('VIDIOC_STREAMOFF', event).type,
  );
}

function afterQbuf(queue: QueueContext, event: Call): QueueContext | KernelError {
  return withQueued(
    { context: queue, fh: event.data.fh, port: event.port },
    argumentOf('VIDIOC_QBUF', event),
  );
}

export const streamGuards = {
  refused: (queue: QueueContext, event: Call): boolean => !!switchRefusal(queue, event),
  ownerCloses: ({ owner }: QueueContext, { data }: Delivery<FileCall>): boolean => owner === data.fh,
  lastNeededBuffer: (queue: QueueContext, event: Call): boolean =>
    hasEnoughQueued(event.port.view, queue, 1) && !isError(afterQbuf(queue, event)),
  hasBuffers: ({ bufferCount }: QueueContext): boolean => bufferCount > 0,
  hasNoBuffers: ({ bufferCount }: QueueContext): boolean => bufferCount === 0,
  driverStarted: ({ started }: QueueContext): boolean => started,
  streamIsOn: ({ streaming }: QueueContext): boolean => streaming,
};

export const streamActions = {
  refuse: (queue: QueueContext, event: Call): Update =>
    reply(event.port, event.source, switchRefusal(queue, event)),

  beginStart(queue: QueueContext, event: Call): Update {
    const { port, source } = event;
    return {
      job: startJob(port, source, streamOnPlan(port.view, queue, argumentOf('VIDIOC_STREAMON', event).type)),
    };
  },

  beginLateStart(queue: QueueContext, event: Call): Update {
    const { port, source } = event;
    const next = afterQbuf(queue, event) as QueueContext;
    const plan = port.view.videoOps(queue.name).startStreaming?.(videoCall(port.view, next)) ?? [];
    return { ...next, job: startJob(port, source, plan) };
  },

  finishStart(queue: QueueContext, { port }: Delivery): Update {
    const { caller, error } = must(queue.job, 'job');
    const wasDue = !queue.started && hasEnoughQueued(port.view, queue);
    const lateBuffer = wasDue && queue.streaming ? queue.queued.at(-1) : undefined;
    const frames = wasDue && !error && { started: true, ...startFrames(queue, port) };
    const ops = port.view.videoOps(queue.name);
    reply(
      port,
      caller,
      error ?? (lateBuffer === undefined ? {} : { out: describeBuffer(queue, ops, lateBuffer) }),
    );
    if (!error) return { ...frames, streaming: true, job: null };
    // A late start that fails gives back the buffer that set it off.
    return { job: null, queued: queue.queued.filter((index) => index !== lateBuffer) };
  },

  beginStop(queue: QueueContext, { port, source }: Delivery): Update {
    port.cancel(FRAME_TIMER);
    return { job: startJob(port, source, stopPlan(port.view, queue)) };
  },

  disown: (): Update => ({ owner: null }),

  finishStop(queue: QueueContext, { port }: Delivery): Update {
    reply(port, must(queue.job, 'job').caller);
    return {
      buffers: queue.buffers.map((buffer) => buffer && takenBack(buffer)),
      ...(queue.owner === null && NO_BUFFERS),
      neverQueued: true,
      queued: [],
      done: [],
      streaming: false,
      started: false,
      job: null,
    };
  },
};
