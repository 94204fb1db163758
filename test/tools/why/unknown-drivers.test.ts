import { describe, expect, test } from 'vitest';
import { streamOn } from '../../../scenarios/steps/video.js';
import { printBoard } from '../../../tools/print/index.js';
import { surveyPaste, why } from '../../../tools/why/index.js';
import { whyLines } from '../../../tools/why/terminal.js';
import { given } from '../../support/board.js';
import { ask, chain, dumpOf, fmt, loaded, nodeFormat, RAW, SMALL } from './support.js';

const YUV = fmt('YUYV8_2X8', '1920x1080');
const textOf = (paste) =>
  whyLines(surveyPaste(loaded(paste), { keep: 'sensor', brief: true }), false).join('\n');

describe('facts by driver', () => {
  test.each([
    ['rkisp1-isp-subdev', null],
    ['rkisp1_isp', 'EPIPE'],
  ])('behind %s, a smaller NV12 node gets %s', (name, errno) => {
    const more = nodeFormat('/dev/video0', '1280x720', 'NV12');
    expect(ask(chain({ driver: 'rkisp1', name, source: YUV, more })).errno).toBe(errno);
  });

  test.each([
    ['ENABLED', '', 'EINVAL'],
    ['', 'ENABLED', null],
  ])('an ImgU with input [%s] and output [%s] gets %s', (input, output, errno) => {
    const text = dumpOf(
      'ipu3-imgu',
      [
        ['/dev/video1 in', 'source'],
        ['imgu', `sink ${YUV}`, `source ${YUV}`],
        ['/dev/video0 out', 'sink'],
      ],
      [
        ['in', 0, 'imgu', 0, input],
        ['imgu', 1, 'out', 0, output],
      ],
    );
    expect(ask(text)).toMatchObject({ errno, findings: [{ kind: 'disabled-link' }] });
  });
});

test('the routes that an old tool hides hold for every command, but are not printed', async () => {
  const board = loaded(
    dumpOf(
      'mxc-isi',
      [
        ['sensor', `source ${RAW}`],
        ['crossbar', `sink ${RAW}`, 'sink,must_connect', `source ${RAW}`],
        ['/dev/video0 dma', 'sink'],
      ],
      [
        ['sensor', 0, 'crossbar', 0],
        ['crossbar', 2, 'dma', 0],
      ],
    ),
  );
  expect(why(board).nodes[0].errno).toBeNull();
  expect(streamOn(given(board.description).client, '/dev/video0')).toBeUndefined();
  expect(await printBoard(board)).toContain('crossbar (3 pads, 2 links, 0 routes)');
});

describe('notes', () => {
  const notesOf = (text) => ask(text).notes.join('\n');

  test('only a code that can be packed is said to be', () => {
    expect(notesOf(chain())).toContain('only packed, as pRAA');
    expect(notesOf(chain({ source: YUV }))).not.toContain('packed');
  });

  test('a bit depth that the dump does not show is not said to differ', () => {
    const ccdc = (sensor) => notesOf(chain({ name: 'OMAP3 ISP CCDC', sensor }));
    expect(ccdc(fmt('SRGGB12_1X12', '1920x1080'))).toContain('differs in bit depth');
    expect(ccdc('')).not.toContain('differs in bit depth');
  });

  test.each([
    [SMALL, true],
    [RAW, false],
  ])('with %s behind a bridge that has no formats, a warning is %s', (behind, warns) => {
    const text = dumpOf(
      'acme',
      [
        ['sensor', `source ${RAW}`],
        ['bridge', 'sink', 'source'],
        ['isp', `sink ${behind}`, `source ${behind}`],
        ['/dev/video0 dma', 'sink'],
      ],
      [
        ['sensor', 0, 'bridge', 0],
        ['bridge', 1, 'isp', 0],
        ['isp', 1, 'dma', 0],
      ],
    );
    expect(ask(text).errno).toBeNull();
    expect(notesOf(text).includes('"sensor":0 gives 1920x1080, but "isp":0 expects 640x480')).toBe(warns);
  });

  test('a link that the driver never made is looked for where the sensor’s chain ends', () => {
    const text = dumpOf(
      'acme',
      [
        ['sensor', `source ${RAW}`],
        ['mipi', `sink ${RAW}`, `source ${RAW}`],
        ['csi', `sink ${RAW}`, `source ${RAW}`],
        ['/dev/video0 dma', 'sink'],
      ],
      [
        ['sensor', 0, 'mipi', 0],
        ['csi', 1, 'dma', 0],
      ],
    );
    expect(ask(text).findings[0].message).toContain('nothing can feed "csi":0; no link leaves "mipi"');
    expect(notesOf(text)).not.toContain('The fix');
  });
});

describe('several dumps in one paste', () => {
  test('before and after are told apart by their lines', () => {
    const before = chain({ sink: SMALL });
    const text = textOf(before + chain());
    expect(text).toContain('("dma") in the dump at line 1: STREAMON fails');
    expect(text).toContain(`("dma") in the dump at line ${before.split('\n').length}: no fault found`);
  });

  test('two devices with a fault in the same place each get their own answer', () => {
    const second = chain({ sink: fmt('SRGGB10_1X10', '320x240') });
    expect(textOf(chain({ sink: SMALL }) + second).match(/\d+x\d+(?= at the sink)/g)).toEqual([
      '640x480',
      '320x240',
    ]);
  });
});
