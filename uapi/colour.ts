/** Field orders and colorimetry. Each list gives media-ctl's names, indexed by the kernel's value. */

export const FIELD = { ANY: 0, NONE: 1, TOP: 2, BOTTOM: 3, INTERLACED: 4, ALTERNATE: 7 } as const;
export const COLORSPACE = { DEFAULT: 0, SMPTE170M: 1, REC709: 3, SRGB: 8, RAW: 11 } as const;

const names = (list: string): readonly string[] => list.split(' ');

export const FIELD_NAMES = names(
  'any none top bottom interlaced seq-tb seq-bt alternate interlaced-tb interlaced-bt',
);
export const COLORSPACE_NAMES = names(
  'default smpte170m smpte240m rec709 bt878 470m 470bg jpeg srgb oprgb bt2020 raw dcip3',
);
export const XFER_FUNC_NAMES = names('default 709 srgb oprgb smpte240m none dcip3 smpte2084');
export const YCBCR_ENC_NAMES = names('default 601 709 xv601 xv709 sycc bt2020 bt2020c smpte240m');
export const QUANTIZATION_NAMES = names('default full-range lim-range');

export function fieldName(field: number): string {
  return FIELD_NAMES[field] ?? String(field);
}
