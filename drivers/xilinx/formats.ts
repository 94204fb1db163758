/** The video formats that Xilinx video IP cores share. */
import { InputError } from '../../events/input-error.js';
import type { JsonObject } from '../../events/json.js';
import { clamp } from '../../machines/kit/numbers.js';
import type { Size } from '../../machines/kit/rect.js';
import { BUS } from '../../uapi/bus-codes.js';
import { fourcc } from '../../uapi/fourcc.js';

/** The values of `xlnx,video-format` that Linux has a format for. */
export const VIDEO_FORMAT = { YUV_422: 0, YUV_444: 1, RBG: 2, MONO_SENSOR: 12 } as const;

export interface VipFormat {
  readonly videoFormat: number;
  /** Bits in a component. */
  readonly width: number;
  /** A sensor's colour filter. */
  readonly pattern?: string;
  readonly code: number;
  readonly bytesPerPixel: number;
  readonly pixelformat: number;
}

function format(videoFormat: number, code: number, bytesPerPixel: number, letters = '\0\0\0\0'): VipFormat {
  return { videoFormat, width: 8, code, bytesPerPixel, pixelformat: fourcc(letters) };
}

function sensor(pattern: string, code: number, letters: string, width = 8): VipFormat {
  return { ...format(VIDEO_FORMAT.MONO_SENSOR, code, Math.ceil(width / 8), letters), pattern, width };
}

export const YUV_422 = format(VIDEO_FORMAT.YUV_422, BUS.UYVY8_1X16, 2, 'YUYV');

/** In the order of their numbers in the BAYER_PHASE register. */
export const BAYER_FORMATS = [
  sensor('rggb', BUS.SRGGB8_1X8, 'RGGB'),
  sensor('grbg', BUS.SGRBG8_1X8, 'GRBG'),
  sensor('gbrg', BUS.SGBRG8_1X8, 'GBRG'),
  sensor('bggr', BUS.SBGGR8_1X8, 'BA81'),
];

const FORMATS = [
  YUV_422,
  format(VIDEO_FORMAT.YUV_444, BUS.VUY8_1X24, 3, 'Y444'),
  // V4L2 has no pixel format for this order, so its fourcc is 0.
  format(VIDEO_FORMAT.RBG, BUS.RBG888_1X24, 3),
  sensor('mono', BUS.Y8_1X8, 'GREY'),
  ...BAYER_FORMATS,
  sensor('mono', BUS.Y12_1X12, 'Y12', 12),
];

export function formatByCode(code: number): VipFormat | undefined {
  return FORMATS.find((candidate) => candidate.code === code);
}

/** An unknown one gives YUYV. */
export function formatByFourcc(pixelformat: number): VipFormat {
  return FORMATS.find((candidate) => candidate.pixelformat === pixelformat) ?? YUV_422;
}

/** The format that a port's device-tree properties name. Where they name none, the driver fails to probe. */
export function formatOfPort(properties: JsonObject): VipFormat {
  const { 'xlnx,video-format': videoFormat, 'xlnx,video-width': width } = properties;
  if (videoFormat === undefined || width === undefined)
    throw new InputError('a Xilinx core needs the options "xlnx,video-format" and "xlnx,video-width"');
  const pattern =
    videoFormat === VIDEO_FORMAT.MONO_SENSOR ? (properties['xlnx,cfa-pattern'] ?? 'mono') : undefined;
  const found = FORMATS.find(
    (row) => row.videoFormat === videoFormat && row.width === width && row.pattern === pattern,
  );
  if (found) return found;
  const asked = [videoFormat, width, pattern].flatMap((value) =>
    value === undefined ? [] : JSON.stringify(value),
  );
  throw new InputError(
    `Linux has no Xilinx video format for the format, width and pattern ${asked.join(', ')}`,
  );
}

export const SIZE_LIMITS = { least: 32, most: 7680 };

export function clampedSize({ width, height }: Size): Size {
  const { least, most } = SIZE_LIMITS;
  return { width: clamp(width, least, most), height: clamp(height, least, most) };
}
