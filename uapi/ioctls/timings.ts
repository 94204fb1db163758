import { reserved, struct, u32, u64 } from '../struct.js';
import { videoIoctl } from './ioctl.js';

const standard = struct({ std: u64 });
const dvTimings = struct({ type: u32, reserved: reserved(128) });

export const TIMING_IOCTLS = {
  VIDIOC_SUBDEV_G_STD: videoIoctl(23, 'r', standard),
  VIDIOC_SUBDEV_S_STD: videoIoctl(24, 'w', standard),
  VIDIOC_SUBDEV_S_DV_TIMINGS: videoIoctl(87, 'rw', dvTimings),
};
