import { array, pointer, reserved, struct, text, u8, u32, u64, type ValueOf } from '../struct.js';
import { fraction, videoIoctl } from './ioctl.js';

const standard = struct({ std: u64 });
const standardEnum = struct({
  index: u32,
  id: u64,
  name: text(24),
  frameperiod: fraction,
  framelines: u32,
  reserved: reserved(16),
});

const btTimings = struct(
  {
    width: u32,
    height: u32,
    interlaced: u32,
    polarities: u32,
    pixelclock: u64,
    hfrontporch: u32,
    hsync: u32,
    hbackporch: u32,
    vfrontporch: u32,
    vsync: u32,
    vbackporch: u32,
    il_vfrontporch: u32,
    il_vsync: u32,
    il_vbackporch: u32,
    standards: u32,
    flags: u32,
    picture_aspect: fraction,
    cea861_vic: u8,
    hdmi_vic: u8,
    reserved: reserved(46),
  },
  true,
);
export const dvTimings = struct({ type: u32, bt: btTimings, reserved: reserved(4) }, true);
const timingsEnum = struct({ index: u32, pad: u32, reserved: reserved(8), timings: dvTimings });
const btCapability = struct(
  {
    min_width: u32,
    max_width: u32,
    min_height: u32,
    max_height: u32,
    min_pixelclock: u64,
    max_pixelclock: u64,
    standards: u32,
    capabilities: u32,
    reserved: reserved(64),
  },
  true,
);
const timingsCapability = struct({
  type: u32,
  pad: u32,
  reserved: reserved(8),
  bt: btCapability,
  rest: reserved(24),
});

export const EDID_BLOCK_BYTES = 128;
export const MAX_EDID_BLOCKS = 256;
const edid = struct({
  pad: u32,
  start_block: u32,
  blocks: u32,
  reserved: reserved(20),
  edid: pointer(array(u8, EDID_BLOCK_BYTES), 'blocks', { limit: MAX_EDID_BLOCKS }),
});

export type DvTimings = ValueOf<typeof dvTimings>;
export type BtCapability = ValueOf<typeof btCapability>;

export const TIMING_IOCTLS = {
  VIDIOC_SUBDEV_G_STD: videoIoctl(23, 'r', standard),
  VIDIOC_SUBDEV_S_STD: videoIoctl(24, 'w', standard),
  VIDIOC_SUBDEV_ENUMSTD: videoIoctl(25, 'rw', standardEnum),
  VIDIOC_G_EDID: videoIoctl(40, 'rw', edid),
  VIDIOC_S_EDID: videoIoctl(41, 'rw', edid),
  VIDIOC_SUBDEV_QUERYSTD: videoIoctl(63, 'r', standard),
  VIDIOC_SUBDEV_S_DV_TIMINGS: videoIoctl(87, 'rw', dvTimings),
  VIDIOC_SUBDEV_G_DV_TIMINGS: videoIoctl(88, 'rw', dvTimings),
  VIDIOC_SUBDEV_ENUM_DV_TIMINGS: videoIoctl(98, 'rw', timingsEnum),
  VIDIOC_SUBDEV_QUERY_DV_TIMINGS: videoIoctl(99, 'r', dvTimings),
  VIDIOC_SUBDEV_DV_TIMINGS_CAP: videoIoctl(100, 'rw', timingsCapability),
};
