/** Flags and numbers of linux/v4l2-subdev.h. */

export const WHICH = { TRY: 0, ACTIVE: 1 } as const;
export const SUBDEV_CAP = { RO_SUBDEV: 1, STREAMS: 2 } as const;
export const CLIENT_CAP = { STREAMS: 1, INTERVAL_USES_WHICH: 2 } as const;
export const ROUTE_ACTIVE = 1;
export const MAX_STREAM_ID = 63;
export const MAX_ROUTES = 256;

export const TARGET = {
  CROP: 0,
  CROP_DEFAULT: 1,
  CROP_BOUNDS: 2,
  NATIVE_SIZE: 3,
  COMPOSE: 0x100,
  COMPOSE_DEFAULT: 0x101,
  COMPOSE_BOUNDS: 0x102,
  COMPOSE_PADDED: 0x103,
} as const;

/** Stream masks have 64 bits, so the model keeps the sorted ids instead. */
export function streamsOfMask(mask: number | string): number[] {
  const bits = BigInt(mask);
  return Array.from({ length: MAX_STREAM_ID + 1 }, (_, id) => id).filter((id) => (bits >> BigInt(id)) & 1n);
}

export function maskText(streams: readonly number[]): string {
  return `0x${streams.reduce((mask, id) => mask | (1n << BigInt(id)), 0n).toString(16)}`;
}

/** What ENUM_MBUS_CODE's flags let user space choose on a source pad. */
export const MBUS_CODE_FLAG = {
  CSC_COLORSPACE: 1,
  CSC_XFER_FUNC: 2,
  CSC_YCBCR_ENC: 4,
  CSC_QUANTIZATION: 8,
} as const;
/** In a bus format's flags: user space asks for a colour conversion. */
export const MBUS_FORMAT_SET_CSC = 1;

/** V4L2_DEVICE_NOTIFY_EVENT: the notification that hands an event to the bridge. */
export const NOTIFY_EVENT = 0x40887602;
