import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { formatByCode, formatByFourcc, formatOfPort } from '../../drivers/xilinx/formats.js';
import { clearAndSet, clearOrSet } from '../../drivers/xilinx/registers.js';
import { packagePath } from '../../events/files/package-path.js';
import { loadBoard } from '../../scenarios/load-board.js';
import { BUS } from '../../uapi/bus-codes.js';
import { fourcc } from '../../uapi/fourcc.js';
import { expectToPass, given } from '../support/board.js';

const fixture = (name) => readFileSync(packagePath(`test/fixtures/${name}`));
const port = (format, width, pattern?) =>
  formatOfPort({ 'xlnx,video-format': format, 'xlnx,video-width': width, 'xlnx,cfa-pattern': pattern }).code;

test('formats by bus code, and by fourcc with YUYV for the unknown', () => {
  expect(formatByCode(BUS.Y12_1X12)).toMatchObject({ pixelformat: fourcc('Y12'), bytesPerPixel: 2 });
  expect(formatByCode(BUS.RGB888_1X24)).toBeUndefined();
  expect([fourcc('BA81'), fourcc('NV12'), 0].map((value) => formatByFourcc(value).code)).toEqual([
    BUS.SBGGR8_1X8,
    BUS.UYVY8_1X16,
    BUS.RBG888_1X24,
  ]);
});

test('formats by device-tree properties: only a sensor has a pattern, mono by default', () => {
  expect([port(0, 8, 'rggb'), port(12, 8), port(12, 8, 'gbrg')]).toEqual([
    BUS.UYVY8_1X16,
    BUS.Y8_1X8,
    BUS.SGBRG8_1X8,
  ]);
  expect(() => port(12, 12, 'rggb')).toThrow('no Xilinx video format');
  expect(() => port(0, undefined)).toThrow('xlnx,video-width');
});

test('setting and clearing touch only their own bits', () => {
  expect(clearOrSet({ A: 5 }, 'A', 0x80000000, true)).toEqual({ A: 0x80000005 });
  expect(clearOrSet({ A: 5, B: 1 }, 'A', 1, false)).toEqual({ A: 4, B: 1 });
  expect(clearAndSet({ A: 0xff }, 'A', 0x0f, 0x102)).toEqual({ A: 0x1f2 });
});

test('sizes are clamped to 32 and 7680, and the code is fixed', () => {
  const format = { width: 1, height: 9000, code: BUS.Y8_1X8 };
  expect(
    given('xilinx-tpg').client.ioctl('tpg', 'VIDIOC_SUBDEV_S_FMT', { which: 1, format }).format,
  ).toMatchObject({
    width: 32,
    height: 7680,
    code: BUS.UYVY8_1X16,
  });
});

test.each(Object.entries(JSON.parse(fixture('xilinx/final-registers.json'))))(
  'after %s the registers hold what the real driver wrote',
  async (name, expected) => {
    const text = gunzipSync(fixture(`recordings/${name}`)).toString();
    const [header, ...calls] = JSON.parse(`[${text.trim().replaceAll('\n', ',')}]`);
    const { board, view } = given((await loadBoard(header.board)).description, { pace: 'stepped' });
    calls.forEach((call) => board.call(call));
    expect(Object.fromEntries(Object.entries(view.subdev('tpg').kept).filter(([, value]) => value))).toEqual(
      expected,
    );
  },
);

test('there is no media device until the generator is bound', () =>
  expectToPass(`board: xilinx-tpg
probing: manual
steps:
  - probe: xilinx-video
  - assert-waiting: [tpg]
  - call: {name: open, fh: 90, in: {node: media}}
    expect: ENOENT
  - probe: tpg
  - stream-on: tpg output`));

test('STREAMON hides a core that fails to start', () =>
  expectToPass(`board: xilinx-tpg
steps:
  - fail-next-start: tpg
  - stream-on: tpg output
  - assert-state: {tpg: idle}`));

test('the call that crashes the kernel is a violation', () => {
  const { board } = given('xilinx-tpg');
  board.call({ call: 'open', fh: 1, in: { node: 'tpg' } });
  const { violations } = board.call({ call: 'VIDIOC_SUBDEV_ENUM_FRAME_SIZE', fh: 1, in: { which: 1 } });
  expect(violations).toMatchObject([{ rule: 'kernel-crash' }]);
});
