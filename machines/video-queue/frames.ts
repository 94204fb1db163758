import type { BufferDone } from '../../events/messages/streams.js';
import type { BoardView } from '../driver/view.js';
import type { Delivery, Port } from '../kit/port.js';
import { frameArrives } from '../subdev/frames.js';
import { activeInterval } from '../subdev/pad-ops.js';
import { hopsInto } from '../subdev/stream-path.js';
import { completed, withBuffer } from './buffer-state.js';
import { handToDriver } from './buffers.js';
import { videoCall, type QueueContext } from './context.js';

export const FRAME_TIMER = 'frame';
const DEFAULT_INTERVAL_NS = Math.round(1e9 / 30);
/** Keeps a driver's absurd interval from flooding the clock. */
const SHORTEST_INTERVAL_NS = 100_000;

/** Follows the node's stream upstream to the first pad that has a frame interval. */
function upstreamIntervalNs(view: BoardView, node: string): number {
  for (const { source, stream, sink } of hopsInto(view, node)) {
    const interval = [
      activeInterval(view, source, stream),
      sink && activeInterval(view, sink.pad, sink.stream),
    ].find((candidate) => candidate?.numerator && candidate.denominator);
    if (interval) return Math.round((1e9 * interval.numerator) / interval.denominator);
  }
  return DEFAULT_INTERVAL_NS;
}

/** Sets frames going on a queue whose driver has just started. */
export function startFrames(queue: QueueContext, port: Port): Partial<QueueContext> {
  const { view } = port;
  const ops = view.videoOps(queue.name);
  if (ops.bufferQueued) return {};
  for (const index of queue.queued) handToDriver(queue, port, index);
  if (view.pace === 'stepped') return { sequence: 0 };
  const intervalNs = ops.frameIntervalNs?.(videoCall(view, queue)) ?? upstreamIntervalNs(view, queue.name);
  const frameIntervalNs = Math.max(intervalNs, SHORTEST_INTERVAL_NS);
  port.after(FRAME_TIMER, frameIntervalNs, port.self, { type: 'frame' });
  return { sequence: 0, frameIntervalNs };
}

export const frameActions = {
  /** A frame that finds no buffer is lost. */
  captureFrame({ name, queued: [index], frameIntervalNs }: QueueContext, { port }: Delivery): undefined {
    if (frameArrives(port, name) && index !== undefined)
      port.send(port.self, { type: 'buffer.done', data: { index } });
    port.after(FRAME_TIMER, frameIntervalNs, port.self, { type: 'frame' });
  },

  completeBuffer(
    queue: QueueContext,
    { data, port }: Delivery<BufferDone>,
  ): Partial<QueueContext> | undefined {
    const buffer = queue.buffers[data.index];
    if (!buffer || !queue.queued.includes(data.index)) return undefined;
    const done = { index: data.index, sequence: data.sequence ?? queue.sequence, timestampNs: port.nowNs };
    return {
      ...withBuffer(queue, data.index, completed(buffer, queue, port.view.videoOps(queue.name), done)),
      queued: queue.queued.filter((index) => index !== data.index),
      done: [...queue.done, done],
      sequence: queue.sequence + 1,
    };
  },
};
