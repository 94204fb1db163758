import { pointer, reserved, struct, u16, u32, u64, unrecorded, type ValueOf } from '../struct.js';
import { MAX_ROUTES } from '../subdev.js';
import { fraction, rect, videoIoctl } from './ioctl.js';

export const busFormat = struct({
  width: u32,
  height: u32,
  code: u32,
  field: u32,
  colorspace: u32,
  ycbcr_enc: u16,
  quantization: u16,
  xfer_func: u16,
  flags: u16,
  reserved: reserved(20),
});
export const route = struct({
  sink_pad: u32,
  sink_stream: u32,
  source_pad: u32,
  source_stream: u32,
  flags: u32,
  reserved: reserved(20),
});

export type BusFormat = ValueOf<typeof busFormat>;
export type Route = ValueOf<typeof route>;

const format = struct({ which: u32, pad: u32, format: busFormat, stream: u32, reserved: reserved(28) });
const crop = struct({ which: u32, pad: u32, rect, stream: u32, reserved: reserved(28) });
const selection = struct({
  which: u32,
  pad: u32,
  target: u32,
  flags: u32,
  r: rect,
  stream: u32,
  reserved: reserved(28),
});
const interval = struct({ pad: u32, interval: fraction, stream: u32, which: u32, reserved: reserved(28) });
const routing = struct({
  which: u32,
  len_routes: u32,
  routes: pointer(route, 'len_routes', { limit: MAX_ROUTES }),
  num_routes: u32,
  reserved: reserved(44),
});
const capability = struct({ version: unrecorded(u32), capabilities: u32, reserved: reserved(56) });
const clientCapability = struct({ capabilities: u64 });

const codeEnum = struct({
  pad: u32,
  index: u32,
  code: u32,
  which: u32,
  flags: u32,
  stream: u32,
  reserved: reserved(24),
});
const sizeEnum = struct({
  index: u32,
  pad: u32,
  code: u32,
  min_width: u32,
  max_width: u32,
  min_height: u32,
  max_height: u32,
  which: u32,
  stream: u32,
  reserved: reserved(28),
});
const intervalEnum = struct({
  index: u32,
  pad: u32,
  code: u32,
  width: u32,
  height: u32,
  interval: fraction,
  which: u32,
  stream: u32,
  reserved: reserved(28),
});

export const SUBDEV_IOCTLS = {
  VIDIOC_SUBDEV_QUERYCAP: videoIoctl(0, 'r', capability),
  VIDIOC_SUBDEV_ENUM_MBUS_CODE: videoIoctl(2, 'rw', codeEnum),
  VIDIOC_SUBDEV_G_FMT: videoIoctl(4, 'rw', format),
  VIDIOC_SUBDEV_S_FMT: videoIoctl(5, 'rw', format),
  VIDIOC_SUBDEV_G_FRAME_INTERVAL: videoIoctl(21, 'rw', interval),
  VIDIOC_SUBDEV_S_FRAME_INTERVAL: videoIoctl(22, 'rw', interval),
  VIDIOC_SUBDEV_G_ROUTING: videoIoctl(38, 'rw', routing),
  VIDIOC_SUBDEV_S_ROUTING: videoIoctl(39, 'rw', routing),
  VIDIOC_SUBDEV_G_CROP: videoIoctl(59, 'rw', crop),
  VIDIOC_SUBDEV_S_CROP: videoIoctl(60, 'rw', crop),
  VIDIOC_SUBDEV_G_SELECTION: videoIoctl(61, 'rw', selection),
  VIDIOC_SUBDEV_S_SELECTION: videoIoctl(62, 'rw', selection),
  VIDIOC_SUBDEV_ENUM_FRAME_SIZE: videoIoctl(74, 'rw', sizeEnum),
  VIDIOC_SUBDEV_ENUM_FRAME_INTERVAL: videoIoctl(75, 'rw', intervalEnum),
  VIDIOC_SUBDEV_G_CLIENT_CAP: videoIoctl(101, 'r', clientCapability),
  VIDIOC_SUBDEV_S_CLIENT_CAP: videoIoctl(102, 'rw', clientCapability),
};
