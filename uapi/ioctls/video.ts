import { array, overlay, reserved, s64, struct, text, u32, u8, unrecorded, type ValueOf } from '../struct.js';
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

const format = struct({
  type: u32,
  pix: overlay(pixFormat),
  pix_mp: overlay(multiPlanarFormat),
  meta: overlay(unrecorded(struct({ dataformat: u32, buffersize: u32 }))),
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
const requestBuffers = struct({
  count: u32,
  type: u32,
  memory: u32,
  capabilities: unrecorded(u32),
  flags: unrecorded(u8),
  reserved: reserved(3),
});
const buffer = struct({
  index: u32,
  type: u32,
  bytesused: unrecorded(u32),
  flags: unrecorded(u32),
  field: unrecorded(u32),
  timestamp: unrecorded(struct({ tv_sec: s64, tv_usec: s64 })),
  timecode: reserved(16),
  sequence: u32,
  memory: u32,
  m: reserved(8, 8),
  length: unrecorded(u32),
  reserved2: reserved(8),
});
const bufferType = struct({ type: u32 });

export const VIDEO_IOCTLS = {
  VIDIOC_QUERYCAP: videoIoctl(0, 'r', capability),
  VIDIOC_ENUM_FMT: videoIoctl(2, 'rw', formatDescription),
  VIDIOC_G_FMT: videoIoctl(4, 'rw', format),
  VIDIOC_S_FMT: videoIoctl(5, 'rw', format),
  VIDIOC_REQBUFS: videoIoctl(8, 'rw', requestBuffers),
  VIDIOC_QBUF: { ...videoIoctl(15, 'rw', buffer), unrecordedAnswer: true as const },
  VIDIOC_DQBUF: videoIoctl(17, 'rw', buffer),
  VIDIOC_STREAMON: videoIoctl(18, 'w', bufferType),
  VIDIOC_STREAMOFF: videoIoctl(19, 'w', bufferType),
  VIDIOC_TRY_FMT: videoIoctl(64, 'rw', format),
};
