/** Analogue standards, and the common digital modes of CTA-861. */
import { dvTimings, type DvTimings } from './ioctls/timings.js';
import { zeroFilled } from './struct-values.js';

/** In the order that ENUMSTD lists them. */
export const STD = {
  NTSC: 0xb000,
  'NTSC-M': 0x1000,
  'NTSC-M-JP': 0x2000,
  'NTSC-M-KR': 0x8000,
  'NTSC-443': 0x4000,
  PAL: 0xff,
  'PAL-BG': 0x7,
  'PAL-B': 0x1,
  'PAL-B1': 0x2,
  'PAL-G': 0x4,
  'PAL-H': 0x8,
  'PAL-I': 0x10,
  'PAL-DK': 0xe0,
  'PAL-D': 0x20,
  'PAL-D1': 0x40,
  'PAL-K': 0x80,
  'PAL-M': 0x100,
  'PAL-N': 0x200,
  'PAL-Nc': 0x400,
  'PAL-60': 0x800,
  SECAM: 0xff0000,
  'SECAM-B': 0x10000,
  'SECAM-G': 0x40000,
  'SECAM-H': 0x80000,
  'SECAM-DK': 0x320000,
  'SECAM-D': 0x20000,
  'SECAM-K': 0x100000,
  'SECAM-K1': 0x200000,
  'SECAM-L': 0x400000,
  'SECAM-Lc': 0x800000,
} as const;
export const STD_525_60 = 0xf900;

export const DV_CAP = { INTERLACED: 1, PROGRESSIVE: 2, CUSTOM: 8 } as const;
export const INPUT_STATUS = { NO_SIGNAL: 2, NO_SYNC: 0x10000 } as const;

type Blanking = readonly [frontPorch: number, sync: number, backPorch: number];
type Mode = readonly [
  vic: number,
  clockKHz: number,
  h: Blanking,
  v: Blanking,
  standards: number,
  flags: number,
  hdmiVic?: number,
];

const MODES: Readonly<Record<string, Mode>> = {
  '640x480p59.94': [1, 25175, [16, 96, 48], [10, 2, 33], 3, 0x80],
  '720x480p59.94': [2, 27000, [16, 62, 60], [9, 6, 30], 1, 0xd0],
  '720x576p50': [17, 27000, [12, 64, 68], [5, 5, 39], 1, 0xd0],
  '1280x720p24': [60, 59400, [1760, 40, 220], [5, 5, 20], 3, 0x82],
  '1280x720p25': [61, 74250, [2420, 40, 220], [5, 5, 20], 1, 0x90],
  '1280x720p30': [62, 74250, [1760, 40, 220], [5, 5, 20], 1, 0x92],
  '1280x720p50': [19, 74250, [440, 40, 220], [5, 5, 20], 1, 0x90],
  '1280x720p60': [4, 74250, [110, 40, 220], [5, 5, 20], 1, 0x92],
  '1920x1080p24': [32, 74250, [638, 44, 148], [4, 5, 36], 1, 0x92],
  '1920x1080p25': [33, 74250, [528, 44, 148], [4, 5, 36], 1, 0x90],
  '1920x1080p30': [34, 74250, [88, 44, 148], [4, 5, 36], 1, 0x92],
  '1920x1080i50': [20, 74250, [528, 44, 148], [2, 5, 15], 1, 0x98],
  '1920x1080p50': [31, 148500, [528, 44, 148], [4, 5, 36], 1, 0x90],
  '1920x1080i60': [5, 74250, [88, 44, 148], [2, 5, 15], 1, 0x9a],
  '1920x1080p60': [16, 148500, [88, 44, 148], [4, 5, 36], 3, 0x92],
  '3840x2160p24': [93, 297000, [1276, 88, 296], [8, 10, 72], 1, 0x192, 3],
  '3840x2160p25': [94, 297000, [1056, 88, 296], [8, 10, 72], 1, 0x190, 2],
  '3840x2160p30': [95, 297000, [176, 88, 296], [8, 10, 72], 1, 0x192, 1],
  '3840x2160p50': [96, 594000, [1056, 88, 296], [8, 10, 72], 1, 0x90],
  '3840x2160p60': [97, 594000, [176, 88, 296], [8, 10, 72], 1, 0x92],
};

export const DV_MODE_NAMES = Object.keys(MODES);

/** Takes `1920x1080p60`, or `1080p60` for short. */
export function dvTimingsNamed(name: string): DvTimings | undefined {
  const asked = name.toLowerCase();
  const found = Object.entries(MODES).find(([full]) => full === asked || full.endsWith(`x${asked}`));
  if (!found) return undefined;
  const [full, [vic, clockKHz, h, v, standards, flags, hdmiVic]] = found;
  const [width = 0, height = 0] = full.split(/[xpi]/).map(Number);
  const secondField = { interlaced: 1, il_vfrontporch: v[0], il_vsync: v[1], il_vbackporch: v[2] + 1 };
  const bt = {
    width,
    height,
    polarities: height < 720 ? 0 : 3,
    pixelclock: clockKHz * 1000,
    ...{ hfrontporch: h[0], hsync: h[1], hbackporch: h[2] },
    ...{ vfrontporch: v[0], vsync: v[1], vbackporch: v[2] },
    ...(full.includes('i') && secondField),
    ...(width === 720 && { picture_aspect: { numerator: 4, denominator: 3 } }),
    standards,
    flags,
    cea861_vic: vic,
    hdmi_vic: hdmiVic,
  };
  return zeroFilled(dvTimings, { bt });
}

/** Takes a name in any letter case. */
export function standardNamed(name: string): number | undefined {
  return Object.entries(STD).find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1];
}
