import { overlay, reserved, s32, s64, struct, text, u32, unrecorded, type ValueOf } from '../struct.js';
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
  data: overlay(reserved(64, 8)),
  pending: u32,
  sequence: u32,
  timestamp: unrecorded(struct({ tv_sec: s64, tv_nsec: s64 })),
  id: u32,
  reserved: reserved(32),
});

export type V4l2Event = ValueOf<typeof event>;

export const CONTROL_IOCTLS = {
  VIDIOC_G_CTRL: videoIoctl(27, 'rw', control),
  VIDIOC_S_CTRL: videoIoctl(28, 'rw', control),
  VIDIOC_QUERYCTRL: videoIoctl(36, 'rw', queryControl),
  VIDIOC_DQEVENT: videoIoctl(89, 'r', event),
  VIDIOC_SUBSCRIBE_EVENT: videoIoctl(90, 'w', subscription),
  VIDIOC_UNSUBSCRIBE_EVENT: videoIoctl(91, 'w', subscription),
};
