import type { PadOp, CodeAsk, SizeAsk } from '../../machines/driver/subdev-ops.js';
import { clamp, roundDown } from '../../machines/kit/numbers.js';
import type { Size } from '../../machines/kit/rect.js';
import { busFormatOf } from '../../machines/subdev/state.js';
import { BUS, busCodeName } from '../../uapi/bus-codes.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import { refuse } from '../../uapi/errno.js';
import { fourcc } from '../../uapi/fourcc.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { listedCode } from '../usual-ops.js';

export interface PixelMap {
  readonly pixelformat: number;
  readonly bytesPerPixel: number;
  readonly codes: readonly number[];
}

const map = (name: string, bytesPerPixel: number, ...codes: number[]): PixelMap => ({
  pixelformat: fourcc(name),
  bytesPerPixel,
  codes,
});

type Depth = '8_1X8' | '10_1X10' | '12_1X12' | '10_ALAW8_1X8' | '10_DPCM8_1X8';

function bayerCodes(depth: Depth): number[] {
  return (['BGGR', 'GBRG', 'GRBG', 'RGGB'] as const).map((order) => BUS[`S${order}${depth}`]);
}

function bayer(depth: Depth, bytesPerPixel: number, names: string): PixelMap[] {
  return bayerCodes(depth).map((code, at) => map(names.split(' ')[at] ?? '', bytesPerPixel, code));
}

export const BGR24 = map('BGR3', 3, BUS.BGR888_1X24, BUS.BGR888_3X8);
export const RGB888_CODES = [
  BUS.RGB888_1X24,
  BUS.RGB888_2X12_BE,
  BUS.RGB888_2X12_LE,
  BUS.RGB888_3X8,
  BUS.RGB888_1X7X4_SPWG,
  BUS.RGB888_1X7X4_JEIDA,
  BUS.RGB888_1X32_PADHI,
];
export const RGB24 = map('RGB3', 3, ...RGB888_CODES, BUS.GBR888_1X24);
const RGB_MAPS = [BGR24, RGB24, map('BA24', 4, BUS.ARGB8888_1X32)];

export const PIXEL_MAPS = [
  ...RGB_MAPS,
  ...bayer('8_1X8', 1, 'BA81 GBRG GRBG RGGB'),
  ...bayer('10_1X10', 2, 'BG10 GB10 BA10 RG10'),
  ...bayer('10_ALAW8_1X8', 1, 'aBA8 aGA8 agA8 aRA8'),
  ...bayer('10_DPCM8_1X8', 1, 'bBA8 bGA8 BD10 bRA8'),
  ...bayer('12_1X12', 2, 'BG12 GB12 BA12 RG12'),
];

export const ALL_CODES = PIXEL_MAPS.flatMap(({ codes }) => codes);
export const RGB_CODES = RGB_MAPS.flatMap(({ codes }) => codes);
export const UNCOMPRESSED_BAYER_CODES = (['8_1X8', '10_1X10', '12_1X12'] as const).flatMap(bayerCodes);

/** The kernel's table pads each row of codes with zeros, so code 0 finds the first row. */
export function mapOfCode(code: number): PixelMap | undefined {
  return code === 0 ? BGR24 : PIXEL_MAPS.find(({ codes }) => codes.includes(code));
}

export function mapOfPixelFormat(pixelformat: number): PixelMap | undefined {
  return PIXEL_MAPS.find((row) => row.pixelformat === pixelformat);
}

export const LIMITS = { minWidth: 16, maxWidth: 4096, minHeight: 16, maxHeight: 2160 };

export const DEFAULT_FORMAT = busFormatOf({
  width: 640,
  height: 480,
  code: BUS.RGB888_1X24,
  field: FIELD.NONE,
  colorspace: COLORSPACE.SRGB,
});

type Colorimetry = Pick<BusFormat, 'colorspace' | 'ycbcr_enc' | 'quantization' | 'xfer_func'>;

export function fittedSize({ width, height }: Size): Size {
  return {
    width: roundDown(clamp(width, LIMITS.minWidth, LIMITS.maxWidth), 2),
    height: roundDown(clamp(height, LIMITS.minHeight, LIMITS.maxHeight), 2),
  };
}

const LAST_KNOWN = { colorspace: 12, ycbcr_enc: 8, quantization: 2, xfer_func: 7 };

/** An unknown value becomes "default". Without a colorspace, the other three mean nothing. */
export function fittedColorimetry(asked: Colorimetry): Colorimetry {
  const known = (field: keyof Colorimetry): number => (asked[field] <= LAST_KNOWN[field] ? asked[field] : 0);
  const colorspace = known('colorspace');
  return {
    colorspace,
    ycbcr_enc: colorspace && known('ycbcr_enc'),
    quantization: colorspace && known('quantization'),
    xfer_func: colorspace && known('xfer_func'),
  };
}

/** The two enumerations of a sub-device. `takes` may accept more than `listed` shows. */
export function enumerations(
  listed: (pad: number) => readonly number[],
  takes = (code: number, pad: number): boolean => listed(pad).includes(code),
): { enumCode: PadOp<CodeAsk>; enumSize: PadOp<SizeAsk> } {
  const { minWidth, maxWidth, minHeight, maxHeight } = LIMITS;
  return {
    enumCode: (call, ask) => listedCode(call, ask, listed(ask.pad)),
    enumSize({ entity }, { pad, code, index }) {
      if (index > 0) return refuse('EINVAL', `"${entity.name}" has one range of sizes, at index 0`);
      if (!takes(code, pad))
        return refuse('EINVAL', `pad ${pad} of "${entity.name}" does not take ${busCodeName(code)}`);
      return {
        out: { min_width: minWidth, max_width: maxWidth, min_height: minHeight, max_height: maxHeight },
      };
    },
  };
}
