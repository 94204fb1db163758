import { BUS } from '../../uapi/bus-codes.js';
import { fourcc } from '../../uapi/fourcc.js';
import { clamp, roundDown } from '../../machines/kit/numbers.js';

/** The first is the default. */
export const FORMATS = [
  { code: BUS.SRGGB10_1X10, pixelformat: fourcc('RG10'), bytesPerPixel: 2 },
  { code: BUS.SRGGB8_1X8, pixelformat: fourcc('RGGB'), bytesPerPixel: 1 },
  { code: BUS.UYVY8_1X16, pixelformat: fourcc('UYVY'), bytesPerPixel: 2 },
  { code: BUS.Y8_1X8, pixelformat: fourcc('GREY'), bytesPerPixel: 1 },
] as const;

export const DEFAULT_SIZE = { width: 640, height: 480 };

export function fittedSize({ width, height }: typeof DEFAULT_SIZE): typeof DEFAULT_SIZE {
  return { width: roundDown(clamp(width, 32, 4096), 2), height: clamp(height, 1, 4096) };
}
