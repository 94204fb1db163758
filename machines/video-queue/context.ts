import type { EntityDescription } from '../../events/board-description.js';
import type { BufferArgument } from '../../uapi/ioctls/buffers.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import type { VideoCall, VideoOps } from '../driver/video-ops.js';
import type { BoardView } from '../driver/view.js';
import type { IoctlContext } from '../kit/ioctl-table.js';
import type { Job } from '../kit/job.js';

export interface DoneBuffer {
  readonly index: number;
  readonly sequence: number;
  readonly timestampNs: number;
}

export interface Plane {
  /** What it was allocated with. Memory from user space must be at least as long. */
  readonly minLength: number;
  readonly length: number;
  readonly bytesused: number;
  readonly dataOffset: number;
  /** By the queue's memory type: the offset for mmap(), the user's pointer or the file descriptor. */
  readonly place: number;
}

export interface VideoBuffer {
  readonly planes: readonly Plane[];
  /** Only those that do not follow from its state. */
  readonly flags: number;
  readonly field: number;
  readonly sequence: number;
  readonly timestamp: { readonly tv_sec: number; readonly tv_usec: number };
  readonly timecode?: BufferArgument['timecode'];
  readonly prepared: boolean;
  readonly mappings: number;
}

export interface QueueContext {
  readonly name: string;
  readonly format: VideoFormat;
  /** Of each open file handle. */
  readonly priorities: Readonly<Record<number, number>>;
  /** The handle that asked for the buffers. No other may use the queue. */
  readonly owner: number | null;
  readonly memory: number;
  readonly bufferCount: number;
  /** By index. REMOVE_BUFS leaves gaps. */
  readonly buffers: readonly (VideoBuffer | null)[];
  /** No buffer was queued since they were allocated or since STREAMOFF, so poll() on a capture node fails. */
  readonly neverQueued: boolean;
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

export const NO_BUFFERS = {
  owner: null,
  memory: 0,
  bufferCount: 0,
  buffers: [],
  neverQueued: true,
  queued: [],
  done: [],
} as const;

export function initialQueue(entity: EntityDescription, ops: VideoOps): QueueContext {
  return {
    name: entity.name,
    format: entity.videoFormat ?? ops.initialFormat,
    priorities: {},
    ...NO_BUFFERS,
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

export function opsOf({ context, port }: IoctlContext<QueueContext>): VideoOps {
  return port.view.videoOps(context.name);
}
