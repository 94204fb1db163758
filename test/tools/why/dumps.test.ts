import { describe, expect, test } from 'vitest';
import { streamOn } from '../../../scenarios/steps/video.js';
import { anyFails, findingsOf, why } from '../../../tools/why/index.js';
import { given } from '../../support/board.js';
import { argumentsOf, ask, chain, dumpOf, fmt, loaded, nodeFormat, RAW, runFix, SMALL } from './support.js';

const META = fmt('META_10', '1920x2');
const kinds = ({ findings }) =>
  findings.map(({ kind, certain }) => `${certain ? 'certain' : 'likely'} ${kind}`);

function expectFixToWork(text, node = '/dev/video0') {
  const { errno, fix } = ask(text, node);
  const { client } = given(loaded(text).description);
  expect(streamOn(client, node)?.errno).toBe(errno);
  runFix(client, fix);
  expect(streamOn(client, node)).toBeUndefined();
}

describe('formats', () => {
  test('a sound pipeline has no finding, and gets the node format that would match', () => {
    expect(ask(chain())).toMatchObject({
      errno: null,
      findings: [],
      fix: [],
      assumes: ['v4l2-ctl -d /dev/video0 --set-fmt-video=width=1920,height=1080,pixelformat=RG10'],
    });
    expect(anyFails(why(loaded(chain())))).toBe(false);
  });

  test('every fault is listed, and the fix runs from the sensor to the node', () => {
    const text = chain({
      sink: fmt('UYVY8_1X16', '640x480'),
      more: nodeFormat('/dev/video0', '320x240', 'YUYV'),
    });
    const answer = ask(text);
    expect(kinds(answer)).toEqual(['certain format', 'likely node-format']);
    expect(answer.findings[0]).toMatchObject({
      link: { source: 'sensor', source_pad: 0, sink: 'csi', sink_pad: 0 },
      stream: 0,
      mismatches: [
        { field: 'width', source: '1920', sink: '640' },
        { field: 'height', source: '1080', sink: '480' },
        { field: 'code', source: 'SRGGB10_1X10', sink: 'UYVY8_1X16' },
      ],
    });
    expect(answer.fix).toEqual([
      `media-ctl -V '"csi":0 [${RAW}]'`,
      `media-ctl -V '"csi":1 [${RAW}]'`,
      'v4l2-ctl -d /dev/video0 --set-fmt-video=width=1920,height=1080,pixelformat=RG10',
    ]);
    expectFixToWork(text);
  });

  test('a missing field:none is named', () => {
    const answer = ask(chain({ sink: fmt('SRGGB10_1X10', '1920x1080', '') }));
    expect(answer.findings[0].message).toContain('field is none at the source but any at the sink');
    expect(answer.fix[0]).toContain('field:none');
  });

  test('a scaler and a converter keep their output', () => {
    const answer = ask(
      chain({ sink: fmt('SRGGB10_1X10', '1280x720'), source: fmt('YUYV8_1X16', '320x180') }),
    );
    expect(answer.fix.at(-2)).toBe(`media-ctl -V '"csi":1 [${fmt('YUYV8_1X16', '320x180')}]'`);
  });

  test('a node of unknown format cannot be kept', () => {
    const text = chain({ sink: SMALL });
    const answer = ask(text, 'dma', { keep: 'node' });
    expect(answer.fix).toEqual(ask(text).fix);
    expect(answer.notes[0]).toContain("keeps the sensor's");
  });

  test('the node can be kept in place of the sensor', () => {
    const answer = ask(chain({ more: nodeFormat('/dev/video0', '640x480', 'RG10') }), 'dma', {
      keep: 'node',
    });
    expect(answer.fix).toEqual(
      ['"sensor":0', '"csi":0', '"csi":1'].map((pad) => `media-ctl -V '${pad} [${SMALL}]'`),
    );
    expect(answer.notes[0]).toContain('changes the format of "sensor"');
  });
});

describe('the node against its pad', () => {
  test.each([
    ['acme', 'BG10', 'EPIPE', 'has Bayer order BGGR, not RGGB'],
    ['acme', 'RG12', 'EPIPE', 'is 12-bit, not 10-bit'],
    ['qcom-camss', 'RG10', 'EPIPE', 'is unpacked, not packed'],
    ['j721e-csi2rx', 'pRAA', 'EPIPE', 'is packed, not unpacked'],
    ['ipu3-cio2', 'RG10', 'EINVAL', 'is unpacked, not IPU3-packed'],
    ['mxc-isi', 'YUYV', 'EINVAL', 'says EINVAL for it, not EPIPE'],
  ])('%s refuses %s with %s', (driver, pixelformat, errno, words) => {
    const text = chain({ driver, more: nodeFormat('/dev/video0', '1920x1080', pixelformat) });
    expect(ask(text)).toMatchObject({
      errno,
      findings: [{ certain: false, message: expect.stringContaining(words) }],
    });
    expectFixToWork(text);
  });

  test.each([
    ['acme', RAW, '1920x1080', 'pRAA'],
    ['unicam', RAW, '1920x1080', 'pRAA'],
    ['acme', fmt('UYVY8_2X8', '640x480'), '640x480', 'NV12'],
    ['rcar_vin', fmt('RGB888_1X24', '1280x720'), '640x360', 'YUYV'],
  ])('%s takes %s as %s %s', (driver, format, size, pixelformat) => {
    const text = chain({
      driver,
      sensor: format,
      sink: format,
      more: nodeFormat('/dev/video0', size, pixelformat),
    });
    expect(ask(text)).toMatchObject({ errno: null, findings: [] });
  });

  test.each([
    ['unicam', 'EPIPE'],
    ['mxc-isi', null],
  ])('on %s an idle node in the pipeline gives %s', (driver, errno) => {
    const text = dumpOf(
      driver,
      [
        ['sensor', `source ${RAW}`],
        ['/dev/video0 a', 'sink'],
        ['/dev/video1 b', 'sink'],
      ],
      [
        ['sensor', 0, 'a', 0],
        ['sensor', 0, 'b', 0],
      ],
      nodeFormat('/dev/video1', '640x480', 'RG10'),
    );
    const answer = ask(text);
    expect(answer.errno).toBe(errno);
    expect(answer.findings.map(({ message }) => message.includes('"b" is idle'))).toEqual(
      errno ? [true] : [],
    );
  });
});

describe('links and routes', () => {
  test('a disabled link comes with the formats that would fail next', () => {
    const text = chain({ state: '', sink: SMALL });
    expect(kinds(ask(text))).toEqual(['likely disabled-link', 'likely format']);
    expect(ask(text).fix[0]).toBe(`media-ctl -l '"sensor":0 -> "csi":0 [1]'`);
    expectFixToWork(text);
  });

  test('a pad that must be connected is certain', () => {
    const text = chain({ state: '' }).replace('pad0: SINK', 'pad0: SINK,MUST_CONNECT');
    expect(ask(text).errno).toBe('ENOLINK');
    expect(kinds(ask(text))).toEqual(['certain disabled-link']);
  });

  test('with no sensor there is no fix', () => {
    const text = dumpOf(
      'acme',
      [
        ['csi', `sink ${RAW}`, `source ${RAW}`],
        ['/dev/video0 dma', 'sink'],
      ],
      [['csi', 1, 'dma', 0]],
    );
    expect(ask(text)).toMatchObject({
      fix: [],
      findings: [{ kind: 'no-source', message: expect.stringContaining('no sensor in the graph') }],
    });
  });

  test('of two sources into one sink, the one that matches stays', () => {
    const text = dumpOf(
      'acme',
      [
        ['a', `source ${SMALL}`],
        ['b', `source ${RAW}`],
        ['csi', `sink ${RAW}`, `source ${RAW}`],
        ['/dev/video0 dma', 'sink'],
      ],
      [
        ['a', 0, 'csi', 0],
        ['b', 0, 'csi', 0],
        ['csi', 1, 'dma', 0],
      ],
    );
    expect(kinds(ask(text))).toEqual(['likely two-sources', 'certain format']);
    expect(ask(text).fix[0]).toBe(`media-ctl -l '"a":0 -> "csi":0 [0]'`);
    expectFixToWork(text);
  });

  test('a dangling stream is routed to what the sensor gives', () => {
    const text = dumpOf(
      'acme',
      [
        ['sensor', `source ${RAW}`],
        ['csi', '0/1 -> 1/0', `sink stream:1 ${RAW}`, `source stream:0 ${RAW}`],
        ['/dev/video0 dma', 'sink'],
      ],
      [
        ['sensor', 0, 'csi', 0],
        ['csi', 1, 'dma', 0],
      ],
    );
    expect(ask(text).errno).toBe('EINVAL');
    expect(kinds(ask(text))).toContain('certain dangling-stream');
    expect(ask(text).fix[0]).toBe(`media-ctl -R '"csi" [0/0->1/0[1]]'`);
    expectFixToWork(text);
  });

  test('a node for metadata is routed the metadata stream, and the image keeps its format', () => {
    const text = dumpOf(
      'unicam',
      [
        [
          'imx219 1-0010',
          '1/0 -> 0/0',
          '2/0 -> 0/1',
          `source stream:0 ${RAW}]\n\t\t[stream:1 ${META}`,
          `sink stream:0 ${RAW}`,
          `sink stream:0 ${META}`,
        ],
        ['unicam', '0/0 -> 1/0', `sink stream:0 ${RAW}`, `source stream:0 ${RAW}`, 'source'],
        ['/dev/video0 image', 'sink'],
        ['/dev/video1 embedded', 'sink'],
      ],
      [
        ['imx219 1-0010', 0, 'unicam', 0],
        ['unicam', 1, 'image', 0],
        ['unicam', 2, 'embedded', 0],
      ],
    );
    const answer = ask(text, 'embedded');
    expect(answer.findings).toMatchObject([{ kind: 'missing-route' }]);
    expect(answer.fix[0]).toBe(`media-ctl -R '"unicam" [0/0->1/0[1], 0/1->2/0[1]]'`);
    expect(answer.fix).toContain(`media-ctl -V '"unicam":0/0 [${RAW}]'`);
    expectFixToWork(text, 'embedded');
  });

  test('a node for metadata is not offered pixels', () => {
    const text = dumpOf(
      'unicam',
      [
        ['sensor', `source ${RAW}`],
        ['unicam', '0/0 -> 1/0', `sink stream:0 ${RAW}`, `source stream:0 ${RAW}`, 'source'],
        ['/dev/video0 embedded', 'sink'],
      ],
      [
        ['sensor', 0, 'unicam', 0],
        ['unicam', 2, 'embedded', 0],
      ],
    );
    expect(ask(text)).toMatchObject({
      errno: 'EINVAL',
      fix: [],
      path: [{ source: 'unicam' }],
      side_links: [],
    });
  });

  test.each(['mxc-isi', 'acme'])('"0 routes" on a crossbar of %s is no fault', (driver) => {
    const text = dumpOf(
      driver,
      [
        ['sensor', `source ${RAW}`],
        ['crossbar', `sink ${RAW}`, 'sink,must_connect', `source ${RAW}`],
        ['/dev/video0 dma', 'sink'],
      ],
      [
        ['sensor', 0, 'crossbar', 0],
        ['crossbar', 2, 'dma', 0],
      ],
    );
    expect(ask(text)).toMatchObject({ errno: null, findings: [] });
    expect(ask(text).notes.join()).toContain('"0 routes"');
  });

  test.each([
    ['SGRBG8_1X8', null],
    ['SBGGR8_1X8', 'EPIPE'],
  ])('the OMAP3 bridge, given 12-bit GRBG and set to %s, gives %s', (code, errno) => {
    const text = chain({
      driver: 'omap3isp',
      name: 'OMAP3 ISP CCDC',
      sensor: fmt('SGRBG12_1X12', '640x480'),
      sink: fmt(code, '640x480'),
    });
    expect(ask(text).errno).toBe(errno);
  });
});

describe('selections', () => {
  const cropped = (format, size) => `${format} crop:(0,0)/${size}`;

  test('a crop that causes the mismatch is reset, and the size is kept', () => {
    const text = chain({
      sink: cropped(RAW, '640x480'),
      source: SMALL,
      more: nodeFormat('/dev/video0', '1920x1080', 'RG10'),
    });
    expect(kinds(ask(text))).toEqual(['likely stale-selection', 'likely node-format']);
    expect(ask(text).fix).toEqual([
      `media-ctl -V '"csi":0 [${cropped(RAW, '1920x1080')}]'`,
      `media-ctl -V '"csi":1 [${RAW}]'`,
    ]);
  });

  test.each([
    ['rkisp1', true],
    ['acme', true],
    ['mxc-isi', false],
  ])('on %s, that the old crop would undo the fix is %s', (driver, isStale) => {
    const answer = ask(chain({ driver, sink: cropped(SMALL, '640x480'), source: SMALL }));
    expect(kinds(answer).includes('likely stale-selection')).toBe(isStale);
    expect(answer.fix[0].includes('crop:(0,0)/1920x1080')).toBe(isStale);
  });

  test('a crop that is meant survives a change of code', () => {
    const sink = cropped(fmt('SBGGR10_1X10', '1920x1080'), '640x480');
    const answer = ask(chain({ sink, source: fmt('SBGGR10_1X10', '640x480') }));
    expect(kinds(answer)).toEqual(['certain format']);
    expect(answer.fix[0]).toContain('crop:(0,0)/640x480');
    expect(answer.fix.at(-1)).toContain('width=640,height=480');
  });
});

test.each([
  ['$(exit 9) $x ; #', '"$(exit 9) $x ; #":0'],
  ["o'brien", '11:0'],
])('the shell hands media-ctl the entity %s unharmed', (name, pad) => {
  const text = chain({ name, sink: SMALL });
  expect(argumentsOf(ask(text).fix)[0]).toEqual(['media-ctl', '-V', `${pad} [${RAW}]`]);
  expectFixToWork(text);
});

test('a dump that is cut before its nodes still has its links checked', () => {
  const text = chain({ sink: SMALL }).split('- entity 21')[0];
  expect(findingsOf(loaded(text))).toMatchObject([{ kind: 'format', link: { sink: 'csi' } }]);
});
