import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyFormat, applyLink, applyRouting } from '../../../media-ctl/apply.js';
import { parseFormats, parseLinks } from '../../../media-ctl/syntax.js';
import { streamOn } from '../../../scenarios/steps/video.js';
import { whyNow } from '../../../tools/why/index.js';
import { BUS } from '../../../uapi/bus-codes.js';
import { given } from '../../support/board.js';
import { ask, printed, runFix } from './support.js';

const CODES = [BUS.SRGGB8_1X8, BUS.RGB888_1X24, BUS.UYVY8_1X16, BUS.ARGB8888_1X32, BUS.AYUV8_1X32];
const SIZES = [
  { width: 640, height: 480 },
  { width: 320, height: 240 },
  { width: 333, height: 201 },
];
const pick = (list, index) => list[index % list.length];

/** One change to a link, a routing table or a format, whether or not the driver takes it. */
function disturb(client, [what, a, b, c, d]) {
  const { view } = client.board;
  const subdevs = view.board.entities.filter(({ kind, pads }) => kind === 'subdev' && pads.length > 0);
  const { name: entity, pads } = pick(subdevs, a);
  const link = pick(
    view.graph().links.filter(({ flags, sink }) => flags < 2 && !/hg[ot]/.test(sink.entity)),
    a,
  );
  const routes = [b, c].map((n) => ({
    sink_pad: n % 3,
    sink_stream: (n >> 2) % 2,
    source_pad: (n + d) % pads.length,
    source_stream: (n >> 3) % 2,
    flags: 1,
  }));
  if (what % 3 === 0) applyLink(client, { ...link, flags: link.flags ^ 1 });
  else if (what % 3 === 1) applyRouting(client, { entity, routes: routes.slice(d % 2) });
  else
    applyFormat(client, {
      entity,
      pad: b % pads.length,
      stream: 0,
      format: { code: pick(CODES, c), ...pick(SIZES, d), field: 1 },
    });
}

test.each([
  ['mux-serdes', 30],
  ['mux-mixed', 30],
  ['vimc', 20],
  ['vsp2-i', 10],
])(
  'on %s, the errno is the real one, and the fix from a dump starts the board that was dumped',
  (name, numRuns) => {
    let failing = 0;
    const changes = fc.array(fc.array(fc.nat(999), { minLength: 5, maxLength: 5 }), {
      minLength: 4,
      maxLength: 24,
      size: 'max',
    });
    fc.assert(
      fc.property(changes, fc.nat(99), (steps, choice) => {
        const { board, view, client } = given(name, { pace: 'stepped' });
        steps.forEach((step) => disturb(client, step));
        const nodes = view.board.entities.filter(
          ({ kind, pads, name }) => kind === 'video' && pads[0] & 1 && !name.includes('histo'),
        );
        const node = pick(nodes, choice).name;
        const [live, pasted] = [whyNow(board, node), ask(printed(client), node)];
        const snapshot = board.snapshot();
        expect(streamOn(client, node)?.errno ?? null).toBe(live.errno);
        expect(live.findings.some(({ certain }) => certain)).toBe(!!live.errno);
        failing += Number(!!pasted.errno);
        for (const fix of [live.fix, [...pasted.fix, ...pasted.assumes]]) {
          const copy = given(name, { pace: 'stepped' });
          copy.board.restore(snapshot);
          runFix(copy.client, fix);
          expect(streamOn(copy.client, node), fix.join('\n')).toBeUndefined();
        }
      }),
      { seed: 5, endOnFailure: true, numRuns },
    );
    expect(failing).toBeGreaterThan(numRuns / 4);
  },
);

test('a sensor gives up its format only when the next entity cannot take it', () => {
  const { board } = given('vimc');
  const { fix, notes, side_links } = whyNow(board, 'Raw Capture 0');
  expect(side_links).toMatchObject([
    { source: 'Sensor A', sink: 'Debayer A', sink_format: 'SRGGB8_1X8/640x480' },
  ]);
  expect(fix[0]).toBe(`media-ctl -V '"Sensor A":0 [fmt:SRGGB8_1X8/640x480 field:none]'`);
  expect(notes).toEqual([
    'The fix changes the format of "Sensor A" from RGB888_1X24/640x480 to SRGGB8_1X8/640x480.',
  ]);
});

test('a new route does not cost a working node its formats', () => {
  const { board, client } = given('mux-serdes');
  runFix(
    client,
    ['"sensor a":1/0', '"sensor a":0/0', '"bridge":2/0'].map(
      (pad) => `media-ctl -V '${pad} [fmt:Y8_1X8/320x240 field:none]'`,
    ),
  );
  runFix(client, whyNow(board, 'dma 0').fix);
  const { fix } = whyNow(board, 'dma 1');
  expect(fix.map((line) => line.split(' ')[1]).join('')).toMatch(/^(-l)+(-R)+(-V)+(-d)*$/);
  runFix(client, fix);
  expect([streamOn(client, 'dma 1'), streamOn(client, 'dma 0')]).toEqual([undefined, undefined]);
  expect(board.view.queue('dma 0').format.width).toBe(320);
});

test('a code that it lacks does not upset a modelled driver', () => {
  const text = printed(given('vimc').client).replaceAll('RGB888_1X24', 'Y8_1X8');
  expect(ask(text, 'Raw Capture 0').findings.map(({ link }) => link.sink)).toContain('Debayer A');
});

test('asking changes nothing on a board that is in use', () => {
  const { board, client } = given('mux-mixed');
  parseLinks('"crossbar":4 -> "dma 1":0 [0]').forEach((spec) => applyLink(client, spec));
  parseFormats('"modern sensor":0 [fmt:Y8_1X8/320x240]').forEach((spec) => applyFormat(client, spec));
  streamOn(client, 'dma 0');
  const before = board.snapshot();
  expect(whyNow(board, 'dma 0').errno).toBeNull();
  expect(whyNow(board, 'dma 1').errno).toBe('ENOLINK');
  expect(board.snapshot()).toEqual(before);
});
