import { POLL } from '../../uapi/file.js';
import { isOutput } from '../../uapi/video.js';
import type { BoardView } from '../driver/view.js';
import type { QueueContext } from './context.js';

/** What poll() reports of a video node to a caller that asks for `events`. */
export function pollQueue(view: BoardView, queue: QueueContext, events: number): number {
  const output = isOutput(view.videoOps(queue.name).bufferType);
  const ready = output ? POLL.OUT | POLL.WRNORM : POLL.IN | POLL.RDNORM;
  if (!(events & ready)) return 0;
  if (!queue.streaming || (!output && queue.neverQueued)) return POLL.ERR;
  return queue.done.length > 0 ? ready : 0;
}

/** Whether DQBUF sleeps for this handle, if it is a blocking one. */
export function dequeueSleeps(view: BoardView, queue: QueueContext, fh: number, type: number): boolean {
  const { name, streaming, done, owner } = queue;
  return streaming && done.length === 0 && owner === fh && type === view.videoOps(name).bufferType;
}

/** Whether the driver holds a buffer, so that time alone may finish one. */
export function awaitsFrame({ started, queued }: QueueContext): boolean {
  return started && queued.length > 0;
}
