import type { V4l2Event } from '../../uapi/ioctls/controls.js';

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
    readonly range?: Partial<ControlRange>;
    readonly value?: number | readonly number[];
    readonly grabbed?: boolean;
    readonly active?: boolean;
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

export type FrameworkMessage = ControlChange | SubdevEvent | StatusLog;
