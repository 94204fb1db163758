/** The common pixel formats of linux/videodev2.h: how each lies in memory, and the bus codes that carry it. */
import { BUS, busCodeName } from './bus-codes.js';
import { fourcc } from './fourcc.js';

export interface PixelFormat {
  /** Without V4L2_PIX_FMT_. */
  readonly name: string;
  readonly pixelformat: number;
  readonly encoding: 'bayer' | 'grey' | 'yuv' | 'rgb' | 'hsv' | 'compressed' | 'meta';
  /** Bits in one sample. */
  readonly depth: number;
  /** For each colour plane, its bits in a line for every pixel of the image's width. */
  readonly planeBits: readonly number[];
  /** The planes after the first have one line for this many of the image's. */
  readonly verticalSubsampling: number;
  /** Each colour plane has a buffer of its own, which needs the multi-planar API. */
  readonly separatePlanes: boolean;
  /** Samples share bytes, rather than being padded to 16 bits. */
  readonly packing?: 'csi2' | 'ipu3';
  readonly bayerOrder?: string;
  /** What a receiver that converts nothing would store in this format. */
  readonly busCodes: readonly number[];
}

type Details = Partial<Pick<PixelFormat, 'verticalSubsampling' | 'packing' | 'bayerOrder' | 'depth'>>;

const BUS_CODES = Object.values(BUS);

/** `formats` is a list of NAME=FOURCC, and `codes` matches the names of bus codes. */
function group(
  encoding: PixelFormat['encoding'],
  formats: string,
  planeBits: readonly number[],
  codes?: RegExp,
  details: Details = {},
): PixelFormat[] {
  const busCodes = codes ? BUS_CODES.filter((code) => codes.test(busCodeName(code))) : [];
  return formats.split(' ').map((entry) => {
    const [name = '', letters = name] = entry.split('=');
    const separatePlanes = planeBits.length > 1 && name.endsWith('M');
    const layout = { planeBits, separatePlanes, depth: 8, verticalSubsampling: 1 };
    return { name, pixelformat: fourcc(letters), encoding, busCodes, ...layout, ...details };
  });
}

/** `letters` has a fourcc for each of the four orders. */
function bayer(variant: string, letters: string, bits: number, packing?: Details['packing']): PixelFormat[] {
  return ['BGGR', 'GBRG', 'GRBG', 'RGGB'].flatMap((bayerOrder, index) => {
    const plain = `S${bayerOrder}${variant.replace('_', '')}`;
    const name = packing === 'ipu3' ? `IPU3_${plain}` : packing ? `${plain}P` : plain;
    const codes = new RegExp(`^S${bayerOrder}${variant}_\\d`);
    const details = { bayerOrder, depth: parseInt(variant), ...(packing && { packing }) };
    return group('bayer', `${name}=${letters.split(' ')[index]}`, [bits], codes, details);
  });
}

const HALF_HEIGHT = { verticalSubsampling: 2 };

/** Of those that share a bus code, the most usual comes first. */
export const PIXEL_FORMATS: readonly PixelFormat[] = [
  bayer('8', 'BA81 GBRG GRBG RGGB', 8),
  bayer('10', 'BG10 GB10 BA10 RG10', 16),
  bayer('10', 'pBAA pGAA pgAA pRAA', 10, 'csi2'),
  bayer('10', 'ip3b ip3g ip3G ip3r', 10.24, 'ipu3'),
  bayer('10_ALAW8', 'aBA8 aGA8 agA8 aRA8', 8),
  bayer('10_DPCM8', 'bBA8 bGA8 BD10 bRA8', 8),
  bayer('12', 'BG12 GB12 BA12 RG12', 16),
  bayer('12', 'pBCC pGCC pgCC pRCC', 12, 'csi2'),
  bayer('14', 'BG14 GB14 GR14 RG14', 16),
  bayer('14', 'pBEE pGEE pgEE pREE', 14, 'csi2'),
  bayer('16', 'BYR2 GB16 GR16 RG16', 16),
  group('grey', 'GREY', [8], /^Y8_/),
  ...[10, 12, 14].flatMap((depth) => [
    group('grey', `Y${depth}`, [16], new RegExp(`^Y${depth}_`), { depth }),
    group('grey', `Y${depth}P`, [depth], new RegExp(`^Y${depth}_`), { depth, packing: 'csi2' }),
  ]),
  group('grey', 'IPU3_Y10=ip3y', [10.24], /^Y10_/, { depth: 10, packing: 'ipu3' }),
  group('grey', 'Y16', [16], /^Y16_/, { depth: 16 }),
  ...['YUYV', 'UYVY', 'YVYU', 'VYUY'].map((name) =>
    group('yuv', name, [16], new RegExp(`^${name}8_(1X16|2X8)`)),
  ),
  group('yuv', 'Y210', [32], /^YUYV10_/, { depth: 10 }),
  group('yuv', 'Y212', [32], /^YUYV12_/, { depth: 12 }),
  group('yuv', 'YUV24=YUV3', [24], /^(YUV|VUY)8_1X24/),
  group('yuv', 'YUVA32=YUVA YUVX32=YUVX AYUV32=AYUV XYUV32=XYUV VUYA32=VUYA VUYX32=VUYX', [32], /^AYUV8_/),
  group('yuv', 'NV12 NV21 NV12M=NM12 NV21M=NM21', [8, 8], /8_(1_5X8|0_5X24)/, HALF_HEIGHT),
  group('yuv', 'NV16 NV61 NV16M=NM16 NV61M=NM61', [8, 8]),
  group('yuv', 'NV24 NV42', [8, 16]),
  group('yuv', 'YUV420=YU12 YVU420=YV12 YUV420M=YM12 YVU420M=YM21', [8, 4, 4], undefined, HALF_HEIGHT),
  group('yuv', 'YUV422P=422P YUV422M=YM16 YVU422M=YM61', [8, 4, 4]),
  group('yuv', 'YUV444M=YM24 YVU444M=YM42', [8, 8, 8]),
  group('rgb', 'RGB24=RGB3', [24], /^(RGB|RBG|GBR)888_(1X24|3X8$|2X12)/),
  group('rgb', 'BGR24=BGR3', [24], /^BGR888_/),
  group('rgb', 'ARGB32=BA24 XRGB32=BX24 ABGR32=AR24 XBGR32=XR24', [32], /^(ARGB8888_|RGB888_1X32)/),
  group('rgb', 'RGBA32=AB24 RGBX32=XB24 BGRA32=RA24 BGRX32=RX24 RGB32=RGB4 BGR32=BGR4', [32]),
  group('rgb', 'RGB565=RGBP', [16], /^RGB565_(1X16|2X8_LE)/, { depth: 5 }),
  group('rgb', 'RGB565X=RGBR', [16], /^RGB565_2X8_BE/, { depth: 5 }),
  group('rgb', 'RGB555=RGBO XRGB555=XR15 ARGB555=AR15', [16], /^RGB555_.*LE/, { depth: 5 }),
  group('rgb', 'RGB555X=RGBQ', [16], /^RGB555_.*BE/, { depth: 5 }),
  group('rgb', 'RGB444=R444 XRGB444=XR12 ARGB444=AR12', [16], /^RGB444_/, { depth: 4 }),
  group('rgb', 'RGB332=RGB1', [8], undefined, { depth: 3 }),
  group('hsv', 'HSV24=HSV3', [24], /^AHSV/),
  group('hsv', 'HSV32=HSV4', [32], /^AHSV/),
  group('compressed', 'JPEG MJPEG=MJPG', [16], /^JPEG_/),
  group('meta', 'GENERIC_8=MET8', [8], /^META_8/),
  ...Object.entries({ A: 10, C: 12, E: 14, G: 16, K: 20, O: 24 }).map(([letter, bits]) =>
    group('meta', `GENERIC_CSI2_${bits}=MC1${letter}`, [bits], new RegExp(`^META_${bits}`)),
  ),
].flat();

const BY_NUMBER = new Map(PIXEL_FORMATS.map((format) => [format.pixelformat, format]));

export function pixelFormatOf(pixelformat: number): PixelFormat | undefined {
  return BY_NUMBER.get(pixelformat);
}

/** The formats in which a bus code is stored unconverted, the most usual first. */
export function pixelFormatsOfCode(busCode: number): PixelFormat[] {
  return PIXEL_FORMATS.filter(({ busCodes }) => busCodes.includes(busCode));
}

/** The smallest `plane_fmt` that holds an image: one entry for each buffer. */
export function planeLayout(
  { planeBits, verticalSubsampling, separatePlanes }: PixelFormat,
  { width, height }: { readonly width: number; readonly height: number },
): { bytesperline: number; sizeimage: number }[] {
  const planes = planeBits.map((bits, index) => {
    const bytesperline = Math.ceil((width * bits) / 8);
    return { bytesperline, sizeimage: bytesperline * Math.ceil(height / (index ? verticalSubsampling : 1)) };
  });
  const sizeimage = planes.reduce((sum, plane) => sum + plane.sizeimage, 0);
  return separatePlanes ? planes : planes.slice(0, 1).map((plane) => ({ ...plane, sizeimage }));
}
