import { array, overlay, reserved, struct, text, u32, u64, u8, unrecorded, type ValueOf } from '../struct.js';
import { isMeta, isMultiPlanar } from '../video.js';
import { videoIoctl } from './ioctl.js';

export const pixFormat = struct({
  width: u32,
  height: u32,
  pixelformat: u32,
  field: u32,
  bytesperline: u32,
  sizeimage: u32,
  colorspace: u32,
  priv: unrecorded(u32),
  flags: u32,
  ycbcr_enc: u32,
  quantization: u32,
  xfer_func: u32,
});
const planeFormat = struct({ sizeimage: u32, bytesperline: u32, reserved: reserved(12) });
export const multiPlanarFormat = struct({
  width: u32,
  height: u32,
  pixelformat: u32,
  field: u32,
  colorspace: u32,
  plane_fmt: array(planeFormat, 8),
  num_planes: u8,
  flags: u8,
  ycbcr_enc: u8,
  quantization: u8,
  xfer_func: u8,
  reserved: reserved(7),
});

/** A node's format. The model keeps single-planar formats in this form too, with one plane. */
export type VideoFormat = ValueOf<typeof multiPlanarFormat>;

export const format = struct({
  type: u32,
  pix: overlay(pixFormat, ({ type = 0 }) => !isMultiPlanar(type) && !isMeta(type)),
  pix_mp: overlay(multiPlanarFormat, ({ type = 0 }) => isMultiPlanar(type)),
  meta: overlay(unrecorded(struct({ dataformat: u32, buffersize: u32 })), ({ type = 0 }) => isMeta(type)),
  raw_data: overlay(reserved(200, 8)),
});

const capability = struct({
  driver: text(16),
  card: text(32),
  bus_info: text(32),
  version: unrecorded(u32),
  capabilities: u32,
  device_caps: u32,
  reserved: reserved(12),
});
const formatDescription = struct({
  index: u32,
  type: u32,
  flags: unrecorded(u32),
  description: unrecorded(text(32)),
  pixelformat: u32,
  mbus_code: u32,
  reserved: reserved(12),
});
const frameSizeEnum = struct({
  index: u32,
  pixel_format: u32,
  type: u32,
  stepwise: struct({
    min_width: u32,
    max_width: u32,
    step_width: u32,
    min_height: u32,
    max_height: u32,
    step_height: u32,
  }),
  reserved: reserved(8),
});
const input = struct({
  index: u32,
  name: text(32),
  type: u32,
  audioset: u32,
  tuner: u32,
  std: u64,
  status: u32,
  capabilities: u32,
  reserved: reserved(12),
});
const output = struct({
  index: u32,
  name: text(32),
  type: u32,
  audioset: u32,
  modulator: u32,
  std: u64,
  capabilities: u32,
  reserved: reserved(12),
});

// These ioctls take a bare number.
const index = struct({ index: u32 });
const priority = struct({ priority: u32 });

export const VIDEO_IOCTLS = {
  VIDIOC_QUERYCAP: videoIoctl(0, 'r', capability),
  VIDIOC_ENUM_FMT: videoIoctl(2, 'rw', formatDescription),
  VIDIOC_G_FMT: videoIoctl(4, 'rw', format),
  VIDIOC_S_FMT: videoIoctl(5, 'rw', format),
  VIDIOC_ENUMINPUT: videoIoctl(26, 'rw', input),
  VIDIOC_G_INPUT: videoIoctl(38, 'r', index),
  VIDIOC_S_INPUT: videoIoctl(39, 'rw', index),
  VIDIOC_G_OUTPUT: videoIoctl(46, 'r', index),
  VIDIOC_S_OUTPUT: videoIoctl(47, 'rw', index),
  VIDIOC_ENUMOUTPUT: videoIoctl(48, 'rw', output),
  VIDIOC_TRY_FMT: videoIoctl(64, 'rw', format),
  VIDIOC_G_PRIORITY: videoIoctl(67, 'r', priority),
  VIDIOC_S_PRIORITY: videoIoctl(68, 'w', priority),
  VIDIOC_ENUM_FRAMESIZES: videoIoctl(74, 'rw', frameSizeEnum),
};
