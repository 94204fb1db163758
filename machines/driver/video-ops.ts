import type { EntityDescription, LinkDescription } from '../../events/board-description.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import type { Plan } from '../kit/job.js';
import type { Outgoing } from '../kit/port.js';
import type { Fault } from '../pipeline/fault.js';
import type { QueueContext } from '../video-queue/context.js';
import type { BoardView } from './view.js';

export interface VideoCall {
  readonly entity: EntityDescription;
  readonly queue: QueueContext;
  readonly view: BoardView;
}

export interface FrameSizeRange {
  readonly minWidth: number;
  readonly maxWidth: number;
  readonly minHeight: number;
  readonly maxHeight: number;
}

/** The buffer ioctls that a driver may leave out. */
export type OptionalIoctl =
  'VIDIOC_CREATE_BUFS' | 'VIDIOC_PREPARE_BUF' | 'VIDIOC_EXPBUF' | 'VIDIOC_REMOVE_BUFS';

/** A video node's operations, in the order that videobuf2 calls them. */
export interface VideoOps {
  readonly bufferType: number;
  readonly capability: {
    readonly driver: string;
    readonly card: string;
    /** Where it is not the media device's. */
    readonly busInfo?: string;
    readonly deviceCaps: number;
    /** Those of the whole device, where it has more than this node. */
    readonly capabilities?: number;
  };
  /** The MEMORY kinds that the queue takes; only MMAP by default. */
  readonly memories?: readonly number[];
  /** By default CREATE_BUFS, PREPARE_BUF and EXPBUF, as most drivers have. */
  readonly optionalIoctls?: readonly OptionalIoctl[];
  /** The queue declares TIMESTAMP_COPY rather than TIMESTAMP_MONOTONIC. */
  readonly copiesTimestamps?: boolean;
  /** A done buffer's `field` stays as it was queued, rather than become the format's. */
  readonly keepsField?: boolean;
  /** A done buffer's `bytesused` is each plane's length, rather than the format's `sizeimage`. */
  readonly usesWholePlanes?: boolean;
  /** REQBUFS gives at least this many. */
  readonly minBuffers?: number;
  /** `startStreaming` waits until this many are queued. */
  readonly minQueuedBuffers?: number;

  readonly initialFormat: VideoFormat;
  tryFormat(asked: VideoFormat): VideoFormat;
  /** What ENUM_FMT lists for a bus code, or for any if it is 0. Left out, ENUM_FMT answers ENOTTY. */
  listFormats?(busCode: number, current?: VideoFormat): readonly number[];
  /** What ENUM_FRAMESIZES gives for a pixel format. Left out, it answers ENOTTY. */
  frameSizes?(pixelformat: number): FrameSizeRange | undefined;
  /** The bus code that `tryFormat`'s result must be linked to, for tools that suggest a format. */
  busCodesOf?(pixelformat: number): readonly number[];
  /** The entity's link_validate operation. */
  validateLink?(call: VideoCall, link: LinkDescription): readonly Fault[];

  /** What the driver's own STREAMON handler does before videobuf2 looks at the queue. */
  beforeStreamOn?(call: VideoCall): Plan;
  prepareStreaming?(call: VideoCall): Plan;
  startStreaming?(call: VideoCall): Plan;
  stopStreaming?(call: VideoCall): Plan;
  unprepareStreaming?(call: VideoCall): Plan;
  /**
   * For a driver that completes buffers itself, with `buffer.done`: told of each buffer queued after the
   * start. Left out, the queue fills a buffer every frame interval, or at once at the stepped pace.
   */
  bufferQueued?(call: VideoCall, index: number): readonly Outgoing[];
  /** By default, the interval of the nearest sub-device upstream that has one, or 1/30 s. */
  frameIntervalNs?(call: VideoCall): number;
}
