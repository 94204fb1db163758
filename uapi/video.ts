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
