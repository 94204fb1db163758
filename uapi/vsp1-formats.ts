/** The pixel formats that a VSP1 reads and writes. */
import { BUS } from './bus-codes.js';
import { fourcc } from './fourcc.js';

export interface PixelFormat {
  readonly pixelformat: number;
  readonly busCode: number;
  /** The RDFMT and WRFMT field. */
  readonly hardware: number;
  /** The DSWAP register. */
  readonly swap: number;
  /** Of each plane. */
  readonly bits: readonly number[];
  /** Chroma subsampling. */
  readonly hsub: number;
  readonly vsub: number;
  readonly alpha?: boolean;
  readonly lumaFirst?: boolean;
  readonly redChromaFirst?: boolean;
}

const [SWAP_WORDS, SWAP_HALVES, SWAP_BYTES] = [0xc, 0xe, 0xf];

function rgb(name: string, hardware: number, bits: number, swap: number): PixelFormat {
  const busCode = name.startsWith('HSV') ? BUS.AHSV8888_1X32 : BUS.ARGB8888_1X32;
  return { pixelformat: fourcc(name), busCode, hardware, swap, bits: [bits], hsub: 1, vsub: 1 };
}

/** A format with alpha, and its twin that ignores those bits. */
function rgba(names: string, hardware: number, bits: number, swap: number, twin = hardware): PixelFormat[] {
  return [
    { ...rgb(names.slice(0, 4), hardware, bits, swap), alpha: true },
    rgb(names.slice(5), twin, bits, swap),
  ];
}

/** A format with Cb first, then its twin with Cr first if it has one. */
function yuv(
  names: string,
  hardware: number,
  bits: number[],
  more: Partial<PixelFormat> = {},
): PixelFormat[] {
  return names.split(' ').map((name, position) => ({
    pixelformat: fourcc(name),
    busCode: BUS.AYUV8_1X32,
    hardware,
    swap: SWAP_BYTES,
    bits,
    hsub: 2,
    vsub: 1,
    redChromaFirst: position === 1,
    ...more,
  }));
}

const FORMATS = new Map(
  [
    rgb('RGB1', 0x00, 8, SWAP_BYTES),
    rgba('AR12 XR12', 0x19, 16, SWAP_HALVES, 0x01),
    rgba('RA12 RX12', 0x1a, 16, SWAP_HALVES, 0x02),
    rgba('AB12 XB12', 0x1d, 16, SWAP_HALVES),
    rgba('GA12 BX12', 0x1e, 16, SWAP_HALVES),
    rgba('AR15 XR15', 0x1b, 16, SWAP_HALVES, 0x04),
    rgba('RA15 RX15', 0x1c, 16, SWAP_HALVES, 0x05),
    rgba('AB15 XB15', 0x1f, 16, SWAP_HALVES),
    rgba('BA15 BX15', 0x20, 16, SWAP_HALVES),
    rgb('RGBP', 0x06, 16, SWAP_HALVES),
    rgb('BGR3', 0x18, 24, SWAP_BYTES),
    ['RGB3', 'HSV3'].map((name) => rgb(name, 0x15, 24, SWAP_BYTES)),
    rgba('AR24 XR24', 0x13, 32, SWAP_WORDS),
    rgba('RA24 RX24', 0x14, 32, SWAP_WORDS),
    rgba('AB24 XB24', 0x14, 32, SWAP_BYTES),
    rgba('BA24 BX24', 0x13, 32, SWAP_BYTES),
    rgb('HSV4', 0x13, 32, SWAP_BYTES),
    ['RX30', 'RA30', 'AR30'].map((name) => rgb(name, 0x30, 32, SWAP_WORDS)),
    yuv('UYVY VYUY', 0x47, [16]),
    yuv('YUYV YVYU', 0x47, [16], { lumaFirst: true }),
    yuv('NM12 NM21', 0x42, [8, 16], { vsub: 2 }),
    yuv('NM16 NM61', 0x41, [8, 16]),
    yuv('YM12 YM21', 0x4c, [8, 8, 8], { vsub: 2 }),
    yuv('YM16 YM61', 0x4b, [8, 8, 8]),
    yuv('YM24 YM42', 0x4a, [8, 8, 8], { hsub: 1 }),
    ['Y210', 'Y212'].flatMap((name) => yuv(name, 0x47, [32], { swap: SWAP_WORDS })),
  ]
    .flat()
    .map((format) => [format.pixelformat, format]),
);

const ONLY_GEN2 = ['VYUY', 'HSV3', 'HSV4'].map(fourcc);

export function findPixelFormat(generation: number, pixelformat: number): PixelFormat | undefined {
  return generation !== 2 && ONLY_GEN2.includes(pixelformat) ? undefined : FORMATS.get(pixelformat);
}
