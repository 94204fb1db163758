import { expect, test } from 'vitest';
import { parseFourcc } from '../../scenarios/pixel-format-name.js';
import { fourcc } from '../../uapi/fourcc.js';
import { boardFile, chain } from '../support/board-file.js';
import { expectToPass } from '../support/board.js';

test.each([
  ['rg10', 'RG10'],
  ['y16', 'Y16 '],
  ['PRAA', 'pRAA'],
  ['pGAA', 'pGAA'],
  ['pgAA', 'pgAA'],
  ['abcd', 'abcd'],
])('%s is %s', (text, code) => {
  expect(parseFourcc(text)).toBe(fourcc(code));
});

test('a spelling that fits two Bayer orders is refused', () => {
  expect(() => parseFourcc('pgaa')).toThrow('"pgaa" could be pGAA or pgAA');
});

test('display steps and board files take small letters too', async () => {
  await expectToPass(`board: vsp2-d
steps:
  - display-on: {width: 640, height: 480}
  - flip: {address: 0x60000000, pixelformat: xr24}`);
  const { load } = boardFile(chain({ node: 'formats: [rggb, srggb10p]' }));
  const { formats } = (await load()).description.entities[2].options;
  expect(formats.map(({ pixelformat }) => pixelformat)).toEqual([fourcc('RGGB'), fourcc('pRAA')]);
});
