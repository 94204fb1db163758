import {
  array,
  overlay,
  pointer,
  reserved,
  s32,
  s64,
  struct,
  u32,
  u64,
  u8,
  unrecorded,
  type Scope,
  type ValueOf,
} from '../struct.js';
import { isMultiPlanar, MAX_PLANES, MEMORY } from '../video.js';
import { videoIoctl } from './ioctl.js';
import { format } from './video.js';

const hasPlanes = ({ type = 0 }: Scope): boolean => isMultiPlanar(type);
const inPlane =
  (kind: number) =>
  ({ memory }: Scope): boolean =>
    memory === kind;
const inBuffer =
  (kind: number) =>
  (scope: Scope): boolean =>
    !hasPlanes(scope) && scope.memory === kind;

const plane = struct({
  bytesused: u32,
  length: u32,
  m: struct({
    mem_offset: overlay(u32, inPlane(MEMORY.MMAP)),
    userptr: overlay(u64, inPlane(MEMORY.USERPTR)),
    fd: overlay(s32, inPlane(MEMORY.DMABUF)),
  }),
  data_offset: u32,
  reserved: reserved(44),
});

const timecode = struct({
  type: u32,
  flags: u32,
  frames: u8,
  seconds: u8,
  minutes: u8,
  hours: u8,
  userbits: array(u8, 4),
});

// A multi-planar call that gives no `length`, as in transcripts, has room for every plane.
const buffer = struct({
  index: u32,
  type: u32,
  bytesused: unrecorded(u32),
  flags: unrecorded(u32),
  field: unrecorded(u32),
  timestamp: unrecorded(struct({ tv_sec: s64, tv_usec: s64 })),
  timecode: unrecorded(timecode),
  sequence: u32,
  memory: u32,
  m: unrecorded(
    struct({
      offset: overlay(u32, inBuffer(MEMORY.MMAP)),
      userptr: overlay(u64, inBuffer(MEMORY.USERPTR)),
      planes: overlay(pointer(plane, 'length', { limit: MAX_PLANES }), hasPlanes),
      fd: overlay(s32, inBuffer(MEMORY.DMABUF)),
    }),
  ),
  length: unrecorded(u32),
  reserved2: reserved(8),
});

export type BufferArgument = ValueOf<typeof buffer>;
export type PlaneArgument = ValueOf<typeof plane>;

const requestBuffers = struct({
  count: u32,
  type: u32,
  memory: u32,
  capabilities: unrecorded(u32),
  flags: unrecorded(u8),
  reserved: reserved(3),
});
const createBuffers = struct({
  index: u32,
  count: u32,
  memory: u32,
  format,
  capabilities: u32,
  flags: u32,
  max_num_buffers: u32,
  reserved: reserved(20),
});
const removeBuffers = struct({ index: u32, count: u32, type: u32, reserved: reserved(52) });
const exportBuffer = struct({
  type: u32,
  index: u32,
  plane: u32,
  flags: u32,
  fd: unrecorded(s32),
  reserved: reserved(44),
});
const bufferType = struct({ type: u32 });

export const BUFFER_IOCTLS = {
  VIDIOC_REQBUFS: videoIoctl(8, 'rw', requestBuffers),
  VIDIOC_QUERYBUF: videoIoctl(9, 'rw', buffer),
  VIDIOC_QBUF: { ...videoIoctl(15, 'rw', buffer), unrecordedAnswer: true as const },
  VIDIOC_EXPBUF: videoIoctl(16, 'rw', exportBuffer),
  VIDIOC_DQBUF: videoIoctl(17, 'rw', buffer),
  VIDIOC_STREAMON: videoIoctl(18, 'w', bufferType),
  VIDIOC_STREAMOFF: videoIoctl(19, 'w', bufferType),
  VIDIOC_CREATE_BUFS: videoIoctl(92, 'rw', createBuffers),
  VIDIOC_PREPARE_BUF: videoIoctl(93, 'rw', buffer),
  VIDIOC_REMOVE_BUFS: videoIoctl(104, 'rw', removeBuffers),
};
