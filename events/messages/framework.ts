import type { V4l2Event } from '../../uapi/ioctls/controls.js';
import type { DvTimings } from '../../uapi/ioctls/timings.js';
import type { Json } from '../json.js';
import type { ProbingMessage } from './probing.js';

export type LockName = 'state' | 'controls';

export interface ControlRange {
  readonly minimum: number;
  readonly maximum: number;
  readonly step: number;
  readonly defaultValue: number;
}

/** A driver changes one of its own controls, in the order of these fields. It gets no reply. */
export interface ControlChange {
  readonly type: 'subdev.control';
  readonly data: {
    readonly id: number;
    readonly range?: Partial<ControlRange> & { readonly menu?: readonly string[] };
    readonly value?: number | readonly number[];
    readonly grabbed?: boolean;
    readonly active?: boolean;
    /** True for the `__v4l2_ctrl_…` helpers, which need the control lock held; false for those that take it. Left out, it is not checked. */
    readonly locked?: boolean;
    /** The core fills in the lock that it holds around the operation. */
    readonly under?: LockName;
  };
}

/** An event for the handles that have subscribed to it. It gets no reply. */
export interface SubdevEvent {
  readonly type: 'subdev.event';
  readonly data: Pick<V4l2Event, 'type' | 'id' | 'ctrl' | 'frame_sync' | 'src_change'>;
}

/** What VIDIOC_LOG_STATUS writes to the kernel's log. */
export interface StatusLog {
  readonly type: 'status';
  readonly data: { readonly lines: readonly string[] };
}

/** A driver takes, releases or relies on a lock. It gets no reply. */
export interface LockUse {
  readonly type: 'subdev.lock';
  readonly data: {
    readonly lock: LockName;
    readonly use: 'lock' | 'unlock' | 'assert-held' | 'assert-free';
    readonly under?: LockName;
  };
}

/** Replaces the driver's own data. It gets no reply. */
export interface Keep {
  readonly type: 'subdev.keep';
  readonly data: { readonly kept: Json };
}

/** v4l2_subdev_call(). `op` is a category and a name: `core.s_power`. */
export interface OperationCall {
  readonly type: 'subdev.call';
  readonly data: { readonly op: string; readonly arg?: Json };
}

/** The same on each sub-device whose group id equals `group` and has a bit of `mask`. 0 stands for any. */
export interface GroupCall {
  readonly type: 'bridge.call';
  readonly data: OperationCall['data'] & {
    readonly group?: number;
    readonly mask?: number;
    readonly untilError?: boolean;
  };
}

/** v4l2_subdev_notify(). It gets no reply. */
export interface BridgeNotification {
  readonly type: 'bridge.notify';
  readonly data: { readonly entity: string; readonly notification: number; readonly arg?: Json };
}

export type Signal = 'none' | 'unstable' | { readonly timings: DvTimings } | { readonly standard: number };

/** What is on a receiver's cable changes. It gets no reply. */
export interface SignalChange {
  readonly type: 'subdev.signal';
  readonly data: { readonly signal: Signal };
}

export interface FrameStart {
  readonly type: 'subdev.frame_start';
}

export type FrameworkMessage =
  | ControlChange
  | SubdevEvent
  | StatusLog
  | LockUse
  | Keep
  | OperationCall
  | GroupCall
  | BridgeNotification
  | SignalChange
  | FrameStart
  | ProbingMessage;
