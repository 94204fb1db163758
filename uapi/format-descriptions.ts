/** The texts that VIDIOC_ENUM_FMT gives, by four-character code. Programs print them and v4l2-compliance checks them. */
import { fourccName } from './fourcc.js';

const FLAG_COMPRESSED = 1;

// prettier-ignore
const UNCOMPRESSED: Readonly<Record<string, string>> = {
  '411P': 'Planar YUV 4:1:1', '422P': 'Planar YUV 4:2:2', AB12: '16-bit ABGR 4-4-4-4',
  AB15: '16-bit ABGR 1-5-5-5', AB24: '32-bit RGBA 8-8-8-8', AR12: '16-bit ARGB 4-4-4-4',
  AR15: '16-bit ARGB 1-5-5-5', 'AR15-BE': '16-bit ARGB 1-5-5-5 BE', AR24: '32-bit BGRA 8-8-8-8',
  AR30: '32-bit ARGB 2-10-10-10', AT12: 'NV12 (8x128 Linear)', 'AX12-BE': '10-bit NV12 (8x128 Linear, BE)',
  AYUV: '32-bit AYUV 8-8-8-8', B312: '12-bit Depth BGR', B412: '12-bit Depth BGRA',
  BA10: '10-bit Bayer GRGR/BGBG', BA12: '12-bit Bayer GRGR/BGBG', BA15: '16-bit BGRA 5-5-5-1',
  BA24: '32-bit ARGB 8-8-8-8', BA81: '8-bit Bayer BGBG/GRGR', BD10: '8-bit Bayer GRGR/BGBG (DPCM)',
  BG10: '10-bit Bayer BGBG/GRGR', BG12: '12-bit Bayer BGBG/GRGR', BG14: '14-bit Bayer BGBG/GRGR',
  BGR3: '24-bit BGR 8-8-8', BGR4: '32-bit BGRA/X 8-8-8-8', BGR6: '48-bit BGR 16-16-16',
  BGRH: '18-bit BGRX 6-6-6-14', BX12: '16-bit BGRX 4-4-4-4', BX15: '16-bit BGRX 5-5-5-1',
  BX24: '32-bit XRGB 8-8-8-8', BYR2: '16-bit Bayer BGBG/GRGR', CITV: 'GSPCA CIT YYVYUY',
  CNF4: '4-bit Depth Confidence (Packed)', D4XX: 'Intel D4xx UVC Metadata', GA12: '16-bit BGRA 4-4-4-4',
  GB10: '10-bit Bayer GBGB/RGRG', GB12: '12-bit Bayer GBGB/RGRG', GB14: '14-bit Bayer GBGB/RGRG',
  GB16: '16-bit Bayer GBGB/RGRG', GBRG: '8-bit Bayer GBGB/RGRG', GR14: '14-bit Bayer GRGR/BGBG',
  GR16: '16-bit Bayer GRGR/BGBG', GRBG: '8-bit Bayer GRGR/BGBG', GREY: '8-bit Greyscale',
  HI24: '8-bit Dithered RGB (BTTV)', HM12: 'Y/UV 4:2:0 (16x16 Linear)', HSV3: '24-bit HSV 8-8-8',
  HSV4: '32-bit XHSV 8-8-8-8', INZI: 'Planar 10:16 Greyscale Depth', KONI: 'GSPCA KONICA420',
  M420: 'YUV 4:2:0 (M420)', MC1A: '8-bit Generic Meta, 10b CSI-2', MC1C: '8-bit Generic Meta, 12b CSI-2',
  MC1E: '8-bit Generic Meta, 14b CSI-2', MC1G: '8-bit Generic Meta, 16b CSI-2',
  MC1K: '8-bit Generic Meta, 20b CSI-2', MC1O: '8-bit Generic Meta, 24b CSI-2',
  MET8: '8-bit Generic Metadata', MM21: 'Mediatek 8-bit Block Format', NA12: 'NV12M (8x128 Linear)',
  NM12: 'Y/UV 4:2:0 (N-C)', NM16: 'Y/UV 4:2:2 (N-C)', NM21: 'Y/VU 4:2:0 (N-C)', NM61: 'Y/VU 4:2:2 (N-C)',
  'NT12-BE': '10-bit NV12M (8x128 Linear, BE)', NV12: 'Y/UV 4:2:0', NV16: 'Y/UV 4:2:2', NV21: 'Y/VU 4:2:0',
  NV24: 'Y/UV 4:4:4', NV42: 'Y/VU 4:4:4', NV61: 'Y/VU 4:2:2', P010: '10-bit Y/UV 4:2:0',
  P012: '12-bit Y/UV 4:2:0', PAL8: '8-bit Palette', PM12: '12-bit Y/UV 4:2:0 (N-C)',
  R444: '16-bit A/XRGB 4-4-4-4', RA12: '16-bit RGBA 4-4-4-4', RA15: '16-bit RGBA 5-5-5-1',
  RA24: '32-bit ABGR 8-8-8-8', RA30: '32-bit RGBA 10-10-10-2', RG10: '10-bit Bayer RGRG/GBGB',
  RG12: '12-bit Bayer RGRG/GBGB', RG14: '14-bit Bayer RGRG/GBGB', RG16: '16-bit Bayer RGRG/GBGB',
  RGB1: '8-bit RGB 3-3-2', RGB3: '24-bit RGB 8-8-8', RGB4: '32-bit A/XRGB 8-8-8-8',
  RGB6: '48-bit RGB 16-16-16', RGBO: '16-bit A/XRGB 1-5-5-5', RGBP: '16-bit RGB 5-6-5',
  RGBQ: '16-bit A/XRGB 1-5-5-5 BE', RGBR: '16-bit RGB 5-6-5 BE', RGGB: '8-bit Bayer RGRG/GBGB',
  RK1E: 'Rockchip ISP1 Ext 3A Params', RK1P: 'Rockchip ISP1 3A Parameters',
  RK1S: 'Rockchip ISP1 3A Statistics', RPBC: 'RPi PiSP BE Config format', RX12: '16-bit RGBX 4-4-4-4',
  RX15: '16-bit RGBX 5-5-5-1', RX24: '32-bit XBGR 8-8-8-8', RX30: '32-bit RGBX 10-10-10-2',
  S501: 'GSPCA SPCA501', S505: 'GSPCA SPCA505', S508: 'GSPCA SPCA508', S680: 'GSPCA STV0680',
  S920: 'GSPCA SN9C20X I420', ST12: 'Y/UV 4:2:0 (32x32 Linear)', T010: '10-bit Y/UV 4:2:0 (4x4 Linear)',
  TM12: 'Y/UV 4:2:0 (64x32 MB, N-C)', TM60: 'A/V + VBI Mux Packet', UV8: '8-bit Chrominance UV 4-4',
  UVCH: 'UVC Payload Header Metadata', UYVY: 'UYVY 4:2:2', VIVD: 'Vivid Metadata',
  VM12: 'Y/UV 4:2:0 (16x16 MB, N-C)', VSPH: 'R-Car VSP1 1-D Histogram', VSPT: 'R-Car VSP1 2-D Histogram',
  VT12: 'Y/UV 4:2:0 (4x4 Linear)', VT15: '10-bit Y/UV 4:2:0 (4x4 Linear)', VUYA: '32-bit VUYA 8-8-8-8',
  VUYX: '32-bit VUYX 8-8-8-8', VYUY: 'VYUY 4:2:2', XB12: '16-bit XBGR 4-4-4-4', XB15: '16-bit XBGR 1-5-5-5',
  XB24: '32-bit RGBX 8-8-8-8', XR12: '16-bit XRGB 4-4-4-4', XR15: '16-bit XRGB 1-5-5-5',
  'XR15-BE': '16-bit XRGB 1-5-5-5 BE', XR24: '32-bit BGRX 8-8-8-8', XYUV: '32-bit XYUV 8-8-8-8',
  Y012: '12-bit Greyscale (bits 15-4)', Y04: '4-bit Greyscale', Y06: '6-bit Greyscale',
  Y10: '10-bit Greyscale', Y10B: '10-bit Greyscale (Packed)', Y10P: '10-bit Greyscale (MIPI Packed)',
  Y12: '12-bit Greyscale', Y12I: 'Interleaved 12-bit Greyscale', Y12P: '12-bit Greyscale (MIPI Packed)',
  Y14: '14-bit Greyscale', Y14P: '14-bit Greyscale (MIPI Packed)', Y16: '16-bit Greyscale',
  'Y16 -BE': '16-bit Greyscale BE', Y210: '10-bit YUYV Packed', Y212: '12-bit YUYV Packed',
  Y216: '16-bit YUYV Packed', Y312: '12-bit YUV 4:4:4 Packed', Y41P: 'YUV 4:1:1 (Packed)',
  Y444: '16-bit A/XYUV 4-4-4-4', Y8I: 'Interleaved 8-bit Greyscale', YM12: 'Planar YUV 4:2:0 (N-C)',
  YM16: 'Planar YUV 4:2:2 (N-C)', YM21: 'Planar YVU 4:2:0 (N-C)', YM24: 'Planar YUV 4:4:4 (N-C)',
  YM42: 'Planar YVU 4:4:4 (N-C)', YM61: 'Planar YVU 4:2:2 (N-C)', YU12: 'Planar YUV 4:2:0',
  YUV3: '24-bit YUV 4:4:4 8-8-8', YUV4: '32-bit A/XYUV 8-8-8-8', YUV9: 'Planar YUV 4:1:0',
  YUVA: '32-bit YUVA 8-8-8-8', YUVO: '16-bit A/XYUV 1-5-5-5', YUVP: '16-bit YUV 5-6-5',
  YUVX: '32-bit YUVX 8-8-8-8', YUYV: 'YUYV 4:2:2', YV12: 'Planar YVU 4:2:0', YVU9: 'Planar YVU 4:1:0',
  YVYU: 'YVYU 4:2:2', YYUV: 'YYUV 4:2:2', Z16: '16-bit Depth', aBA8: '8-bit Bayer BGBG/GRGR (A-law)',
  aGA8: '8-bit Bayer GBGB/RGRG (A-law)', aRA8: '8-bit Bayer RGRG/GBGB (A-law)',
  agA8: '8-bit Bayer GRGR/BGBG (A-law)', bBA8: '8-bit Bayer BGBG/GRGR (DPCM)',
  bGA8: '8-bit Bayer GBGB/RGRG (DPCM)', bRA8: '8-bit Bayer RGRG/GBGB (DPCM)',
  ip3G: '10-bit bayer GRBG IPU3 Packed', ip3b: '10-bit bayer BGGR IPU3 Packed',
  ip3g: '10-bit bayer GBRG IPU3 Packed', ip3r: '10-bit bayer RGGB IPU3 Packed',
  ip3y: '10-bit greyscale (IPU3 Packed)', pBAA: '10-bit Bayer BGBG/GRGR Packed',
  pBCC: '12-bit Bayer BGBG/GRGR Packed', pBEE: '14-bit Bayer BGBG/GRGR Packed',
  pGAA: '10-bit Bayer GBGB/RGRG Packed', pGCC: '12-bit Bayer GBGB/RGRG Packed',
  pGEE: '14-bit Bayer GBGB/RGRG Packed', pRAA: '10-bit Bayer RGRG/GBGB Packed',
  pRCC: '12-bit Bayer RGRG/GBGB Packed', pREE: '14-bit Bayer RGRG/GBGB Packed',
  pgAA: '10-bit Bayer GRGR/BGBG Packed', pgCC: '12-bit Bayer GRGR/BGBG Packed',
  pgEE: '14-bit Bayer GRGR/BGBG Packed',
};

const COMPRESSED: Readonly<Record<string, string>> = {
  H264: 'H.264',
  HEVC: 'HEVC',
  JPEG: 'JFIF JPEG',
  MJPG: 'Motion-JPEG',
};

export function describeFormat(pixelformat: number): { description: string; flags: number } {
  const name = fourccName(pixelformat).trimEnd();
  const compressed = COMPRESSED[name];
  return { description: compressed ?? UNCOMPRESSED[name] ?? name, flags: compressed ? FLAG_COMPRESSED : 0 };
}
