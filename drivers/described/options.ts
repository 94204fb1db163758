/** What a board file says of an entity, with every name resolved. Logs hold these, so they only ever gain fields. */
import type { JsonObject } from '../../events/json.js';
import type { Size } from '../../machines/kit/rect.js';
import type { ControlSpec } from '../../machines/subdev/controls.js';
import type { FrameDescSpec } from '../../machines/subdev/frame-desc.js';
import type { RestrictionName } from '../../machines/subdev/routing.js';
import type { Fraction, Rect } from '../../uapi/ioctls/ioctl.js';
import type { Route } from '../../uapi/ioctls/subdev.js';
import type { DvTimings } from '../../uapi/ioctls/timings.js';

/** A mode is a range with one size in it. */
export interface SizeRange {
  readonly min: Size;
  readonly max: Size;
  readonly step: Size;
  readonly intervals: readonly Fraction[];
}

export interface PadOptions {
  /** None means any. */
  readonly codes: readonly number[];
  readonly sizes: readonly SizeRange[];
  /** The sink pads that can feed a source pad, where there is no routing table. */
  readonly from: readonly number[];
  readonly crop: boolean;
  /** A sink that scales its crop, by at most these factors. */
  readonly compose?: { readonly down: number; readonly up: number };
  /** The MBUS_CODE_FLAG bits of a source that converts colour on request. */
  readonly codeFlags?: number;
}

/** What a sensor's selection targets report. */
export interface PixelArray {
  readonly native: Size;
  readonly active: Rect;
  /** What is read out for a size, by WIDTHxHEIGHT. */
  readonly crops: Readonly<Record<string, Rect>>;
}

export interface DescribedControl extends ControlSpec {
  /** As v4l2-ctl names it. */
  readonly key: string;
  readonly grabbedWhileStreaming: boolean;
}

export interface SubdevOptions {
  readonly pads: readonly PadOptions[];
  /** What source pads take from the sink that feeds them. */
  readonly propagate: readonly ('code' | 'size')[];
  readonly start: 's_stream' | 'enable_streams';
  readonly busyWhileStreaming: boolean;
  readonly routing?: { readonly routes: readonly Route[]; readonly restrictions: readonly RestrictionName[] };
  readonly controls: readonly DescribedControl[];
  /** A receiver's modes or a decoder's standards; the first is the one to start with. */
  readonly timings?: readonly DvTimings[];
  readonly standards?: readonly number[];
  readonly frameDesc?: FrameDescSpec;
  readonly frameSync: boolean;
  readonly pixelArray?: PixelArray;
  readonly sharedLock?: boolean;
  readonly sStreamHelper?: boolean;
  /** For a driver in TypeScript. */
  readonly custom?: JsonObject;
}

export interface NodeFormat {
  readonly pixelformat: number;
  readonly codes: readonly number[];
}

export interface NodeOptions {
  readonly bufferType: number;
  readonly formats: readonly NodeFormat[];
  readonly sizes: readonly SizeRange[];
  readonly lineAlignBytes: number;
  readonly minQueuedBuffers: number;
  /** Its size need not be its pad's. */
  readonly scales?: boolean;
}
