/** Flags and numbers of linux/videodev2.h for video nodes and their buffers. */

export const BUF_TYPE = {
  VIDEO_CAPTURE: 1,
  VIDEO_OUTPUT: 2,
  VIDEO_CAPTURE_MPLANE: 9,
  VIDEO_OUTPUT_MPLANE: 10,
  META_CAPTURE: 13,
  META_OUTPUT: 14,
} as const;

export const MEMORY = { MMAP: 1, USERPTR: 2, DMABUF: 4 } as const;
export const MAX_BUFFERS = 32;
export const MAX_PLANES = 8;

export const BUF_CAP = {
  MMAP: 0x1,
  USERPTR: 0x2,
  DMABUF: 0x4,
  ORPHANED_BUFS: 0x10,
  MAX_NUM_BUFFERS: 0x80,
  REMOVE_BUFS: 0x100,
} as const;

export const BUF_FLAG = {
  MAPPED: 0x1,
  QUEUED: 0x2,
  DONE: 0x4,
  KEYFRAME: 0x8,
  PFRAME: 0x10,
  BFRAME: 0x20,
  ERROR: 0x40,
  IN_REQUEST: 0x80,
  TIMECODE: 0x100,
  M2M_HOLD_CAPTURE_BUF: 0x200,
  PREPARED: 0x400,
  NO_CACHE_INVALIDATE: 0x800,
  NO_CACHE_CLEAN: 0x1000,
  TIMESTAMP_MONOTONIC: 0x2000,
  TIMESTAMP_COPY: 0x4000,
  TIMESTAMP_MASK: 0xe000,
  TSTAMP_SRC_MASK: 0x70000,
  LAST: 0x100000,
  REQUEST_FD: 0x800000,
} as const;

export const PRIORITY = { BACKGROUND: 1, INTERACTIVE: 2, RECORD: 3 } as const;
export const FRAME_SIZE_TYPE = { DISCRETE: 1, CONTINUOUS: 2, STEPWISE: 3 } as const;
export const INPUT_TYPE_CAMERA = 2;
export const OUTPUT_TYPE_ANALOG = 2;

export const CAP = {
  VIDEO_CAPTURE: 0x1,
  VIDEO_OUTPUT: 0x2,
  VIDEO_CAPTURE_MPLANE: 0x1000,
  VIDEO_OUTPUT_MPLANE: 0x2000,
  EXT_PIX_FORMAT: 0x200000,
  META_CAPTURE: 0x800000,
  READWRITE: 0x1000000,
  STREAMING: 0x4000000,
  IO_MC: 0x20000000,
  DEVICE_CAPS: 0x80000000,
} as const;

export function isMultiPlanar(type: number): boolean {
  return type === BUF_TYPE.VIDEO_CAPTURE_MPLANE || type === BUF_TYPE.VIDEO_OUTPUT_MPLANE;
}

export function isMeta(type: number): boolean {
  return type === BUF_TYPE.META_CAPTURE || type === BUF_TYPE.META_OUTPUT;
}

export function isOutput(type: number): boolean {
  return (
    type === BUF_TYPE.VIDEO_OUTPUT || type === BUF_TYPE.VIDEO_OUTPUT_MPLANE || type === BUF_TYPE.META_OUTPUT
  );
}
