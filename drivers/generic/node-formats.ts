/** The pixel formats in which each driver's video nodes store a bus code. */
import { busCodeName } from '../../uapi/bus-codes.js';
import { PIXEL_FORMATS, pixelFormatsOfCode, type PixelFormat } from '../../uapi/pixel-formats.js';

/** The most usual format comes first. None means that the driver cannot capture the code. */
export type Stores = (busCode: number) => readonly PixelFormat[];

const isRaw = ({ encoding }: PixelFormat): boolean => encoding === 'bayer' || encoding === 'grey';

function named(names: string): PixelFormat[] {
  return names.split(' ').flatMap((name) => PIXEL_FORMATS.filter((format) => format.name === name));
}

/** For codes that match a pattern, the named formats; for the rest, `otherwise`. */
function byCode(rules: readonly (readonly [RegExp, string])[], otherwise: Stores): Stores {
  return (code) => {
    const rule = rules.find(([pattern]) => pattern.test(busCodeName(code)));
    return rule ? named(rule[1]) : otherwise(code);
  };
}

function only(keep: (format: PixelFormat) => boolean): Stores {
  return (code) => pixelFormatsOfCode(code).filter(keep);
}

export const unconverted = only(({ packing }) => packing !== 'ipu3');
export const unpacked = only(({ packing }) => !packing);
export const ipu3 = only(({ packing }) => packing === 'ipu3');
const unpackedRaw = only((format) => isRaw(format) && !format.packing);

/** YUV and RGB can be stored in any of the encodings that `mayStore` allows. */
function converting(raw: Stores, mayStore: (from: string, to: string) => boolean): Stores {
  return (code) => {
    const name = busCodeName(code);
    const from = /^A?[YUV]{3}/.test(name) ? 'yuv' : /^A?[RGB]{3}\d/.test(name) ? 'rgb' : undefined;
    if (!from) return raw(code);
    const converted = PIXEL_FORMATS.filter(({ encoding }) => mayStore(from, encoding));
    return [
      ...new Set([...pixelFormatsOfCode(code).filter(({ planeBits }) => planeBits[0] !== 32), ...converted]),
    ];
  };
}

/** Many DMA engines convert YUV and RGB, so only raw formats are held to their code. */
export const anyDriver = converting(
  unconverted,
  (from, to) => to === 'yuv' || to === 'rgb' || (from === 'yuv' && to === 'grey'),
);

export const imx = converting(unpacked, (from, to) => from === to);

export const rkisp1 = byCode(
  [
    [/^YUYV8_2X8$/, 'YUYV UYVY YUV422P NV16 NV61 NV16M NV61M YVU422M GREY XBGR32 RGB565'],
    [/^YUYV8_1_5X8$/, 'NV12 NV21 NV12M NV21M YUV420 YVU420'],
  ],
  only(({ encoding, packing, depth }) => encoding === 'bayer' && !packing && depth <= 12),
);

export const mxcIsi = byCode(
  [
    [/^YUV8_1X24$/, 'YUYV YUVA32 NV12 NV12M NV16 NV16M YUV444M'],
    [/^RGB888_1X24$/, 'RGB24 BGR24 RGB565 XBGR32 ABGR32'],
    [/^JPEG/, 'MJPEG'],
  ],
  unpackedRaw,
);

/** The PIX line gives NV formats, and the RDI lines what comes in. */
export const camss: Stores = (code) => {
  const name = busCodeName(code);
  if (name.endsWith('8_1_5X8')) return named('NV12 NV21');
  if (name.endsWith('8_1X16')) return [...unpacked(code), ...named('NV16 NV61')];
  if (name.includes('PADHI')) return unpacked(code);
  return only(({ depth, packing }) => depth <= 8 || packing === 'csi2')(code);
};

export const ipu6 = byCode([[/^RGB888_1X24$/, 'BGR24']], unconverted);

export const j721e = byCode(
  [
    [/^RGB565_1X16$/, 'RGB565X'],
    [/^RGB888_1X24$/, 'XBGR32'],
    [/^BGR888_1X24$/, 'RGBX32'],
  ],
  unpacked,
);

export const rcarVin = byCode(
  [
    [
      /^(YUYV8_1X16|UYVY8_1X16|UYVY8_2X8|UYVY10_2X10|RGB888_1X24)$/,
      'YUYV UYVY NV12 NV16 RGB565 XRGB555 ARGB555 XBGR32 ABGR32',
    ],
  ],
  only((format) => isRaw(format) && format.depth === 8),
);

export const rzg2l = byCode([[/^UYVY8_1X16$/, 'UYVY']], () => []);
