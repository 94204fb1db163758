import { MAX_CONTROLS_IN_A_CALL } from '../controls.js';
import {
  array,
  overlay,
  pointer,
  reserved,
  s32,
  s64,
  struct,
  text,
  u8,
  u32,
  u64,
  unrecorded,
  type ValueOf,
} from '../struct.js';
import { videoIoctl } from './ioctl.js';

const control = struct({ id: u32, value: s32 });
const queryControl = struct({
  id: u32,
  type: u32,
  name: text(32),
  minimum: s32,
  maximum: s32,
  step: s32,
  default_value: s32,
  flags: u32,
  reserved: reserved(8),
});

const queryExtControl = struct({
  id: u32,
  type: u32,
  name: text(32),
  minimum: s64,
  maximum: s64,
  step: u64,
  default_value: s64,
  flags: u32,
  elem_size: u32,
  elems: u32,
  nr_of_dims: u32,
  dims: array(u32, 4),
  reserved: reserved(128),
});
const queryMenu = struct(
  { id: u32, index: u32, name: overlay(text(32)), value: overlay(s64), reserved: reserved(4) },
  true,
);

/** Only the control's type says which member of the union counts. `ptr` holds a payload's bytes. */
const extControl = struct(
  {
    id: u32,
    size: u32,
    reserved2: reserved(4),
    value: overlay(s32),
    value64: overlay(s64),
    ptr: overlay(pointer(u8, 'size')),
  },
  true,
);
const extControls = struct({
  which: u32,
  count: u32,
  error_idx: u32,
  request_fd: s32,
  reserved: reserved(4),
  controls: pointer(extControl, 'count', { limit: MAX_CONTROLS_IN_A_CALL }),
});

const subscription = struct({ type: u32, id: u32, flags: u32, reserved: reserved(20) });
const controlEvent = struct({
  changes: u32,
  type: u32,
  value: s32,
  value_high: unrecorded(s32),
  flags: u32,
  minimum: s32,
  maximum: s32,
  step: s32,
  default_value: s32,
});
const event = struct({
  type: u32,
  ctrl: overlay(controlEvent),
  frame_sync: overlay(struct({ frame_sequence: u32 })),
  src_change: overlay(struct({ changes: u32 })),
  data: overlay(reserved(64, 8)),
  pending: u32,
  sequence: u32,
  timestamp: unrecorded(struct({ tv_sec: s64, tv_nsec: s64 })),
  id: u32,
  reserved: reserved(32),
});

export type ExtControl = ValueOf<typeof extControl>;
export type ExtControls = ValueOf<typeof extControls>;
export type V4l2Event = ValueOf<typeof event>;

export const CONTROL_IOCTLS = {
  VIDIOC_G_CTRL: videoIoctl(27, 'rw', control),
  VIDIOC_S_CTRL: videoIoctl(28, 'rw', control),
  VIDIOC_QUERYCTRL: videoIoctl(36, 'rw', queryControl),
  VIDIOC_QUERYMENU: videoIoctl(37, 'rw', queryMenu),
  VIDIOC_LOG_STATUS: videoIoctl(70, 'none', struct({})),
  VIDIOC_G_EXT_CTRLS: videoIoctl(71, 'rw', extControls),
  VIDIOC_S_EXT_CTRLS: videoIoctl(72, 'rw', extControls),
  VIDIOC_TRY_EXT_CTRLS: videoIoctl(73, 'rw', extControls),
  VIDIOC_QUERY_EXT_CTRL: videoIoctl(103, 'rw', queryExtControl),
  VIDIOC_DQEVENT: videoIoctl(89, 'r', event),
  VIDIOC_SUBSCRIBE_EVENT: videoIoctl(90, 'w', subscription),
  VIDIOC_UNSUBSCRIBE_EVENT: videoIoctl(91, 'w', subscription),
};
