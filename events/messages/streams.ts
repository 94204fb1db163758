import type { Errno, KernelError } from '../../uapi/errno.js';
import type { PadRef } from '../board-description.js';

export interface SwitchStreams {
  readonly type: 'subdev.enable_streams' | 'subdev.disable_streams';
  readonly data: { readonly pad: number; readonly streams: readonly number[] };
}

export interface SStream {
  readonly type: 'subdev.s_stream';
  readonly data: { readonly enable: boolean };
}

export interface FailNextStart {
  readonly type: 'subdev.fail_next_start';
  readonly data: { readonly errno: Errno };
}

export interface PipelineRequest {
  readonly type: 'pipeline.start' | 'pipeline.stop';
  readonly data: { readonly node: string };
}

export interface PipelineValid {
  readonly type: 'pipeline.valid';
  readonly data: { readonly pads: readonly PadRef[] };
}

export interface PipelineInvalid {
  readonly type: 'pipeline.invalid';
  readonly data: KernelError;
}

/** One frame interval has passed on a streaming node. */
export interface Frame {
  readonly type: 'frame';
}

/** The driver is done with a buffer. Without a `sequence`, the node counts its own frames. */
export interface BufferDone {
  readonly type: 'buffer.done';
  readonly data: { readonly index: number; readonly sequence?: number };
}

export type StreamMessage =
  | SwitchStreams
  | SStream
  | FailNextStart
  | PipelineRequest
  | PipelineValid
  | PipelineInvalid
  | Frame
  | BufferDone;
