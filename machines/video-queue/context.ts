import type { EntityDescription } from '../../events/board-description.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import type { VideoCall, VideoOps } from '../driver/video-ops.js';
import type { BoardView } from '../driver/view.js';
import type { Job } from '../kit/job.js';

export interface DoneBuffer {
  readonly index: number;
  readonly sequence: number;
  readonly timestampNs: number;
}

export interface QueueContext {
  readonly name: string;
  readonly format: VideoFormat;
  /** The handle that asked for the buffers. No other may use the queue. */
  readonly owner: number | null;
  readonly memory: number;
  readonly bufferCount: number;
  /** Buffers that wait for the driver, oldest first. */
  readonly queued: readonly number[];
  /** Buffers that wait for DQBUF, oldest first. */
  readonly done: readonly DoneBuffer[];
  /** STREAMON has succeeded. */
  readonly streaming: boolean;
  /** The driver's start_streaming has run too. */
  readonly started: boolean;
  readonly sequence: number;
  readonly frameIntervalNs: number;
  readonly job: Job | null;
}

export function initialQueue(entity: EntityDescription, ops: VideoOps): QueueContext {
  return {
    name: entity.name,
    format: entity.videoFormat ?? ops.initialFormat,
    owner: null,
    memory: 0,
    bufferCount: 0,
    queued: [],
    done: [],
    streaming: false,
    started: false,
    sequence: 0,
    frameIntervalNs: 0,
    job: null,
  };
}

export function videoCall(view: BoardView, queue: QueueContext): VideoCall {
  return { entity: view.entity(queue.name), queue, view };
}
