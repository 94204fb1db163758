import { expect, test } from 'vitest';
import { BUS } from '../../uapi/bus-codes.js';
import { fourcc, fourccName } from '../../uapi/fourcc.js';
import { PIXEL_FORMATS, pixelFormatOf, pixelFormatsOfCode, planeLayout } from '../../uapi/pixel-formats.js';

test('no two formats share a number', () => {
  expect(new Set(PIXEL_FORMATS.map(({ pixelformat }) => pixelformat)).size).toBe(PIXEL_FORMATS.length);
});

test.each([
  ['SRGGB10_1X10', ['RG10', 'pRAA', 'ip3r']],
  ['SGRBG10_DPCM8_1X8', ['BD10']],
  ['SBGGR8_1X8', ['BA81']],
  ['UYVY8_2X8', ['UYVY']],
  ['Y12_1X12', ['Y12 ', 'Y12P']],
  ['FIXED', []],
])('%s is stored as %s', (code, names) => {
  expect(pixelFormatsOfCode(BUS[code]).map(({ pixelformat }) => fourccName(pixelformat))).toEqual(names);
});

test.each([
  ['RG10', [[1280, 614400]]],
  ['pRAA', [[800, 384000]]],
  ['NV12', [[640, 460800]]],
  [
    'YM12',
    [
      [640, 307200],
      [320, 76800],
      [320, 76800],
    ],
  ],
])('%s at 640x480 has the planes %j', (name, planes) => {
  expect(planeLayout(pixelFormatOf(fourcc(name)), { width: 640, height: 480 })).toEqual(
    planes.map(([bytesperline, sizeimage]) => ({ bytesperline, sizeimage })),
  );
});
