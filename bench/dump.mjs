// Whether reading a paste stays linear: the time for four times the text, as a ratio. Linear is 4, quadratic 16.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { InputError, loadBoard } from '../dist/lib/index.js';

const BYTES = 40_000;
const START = '- entity 1: a (511 pads, 9 links)\n type V4L2 subdev subtype Unknown flags 0\n pad0: Source\n';
const repeated = (piece) => (bytes) => START + piece.repeat(bytes / piece.length);
const numbered = (piece) => (bytes) =>
  Array.from({ length: bytes / piece(1).length }, (_, index) => piece(index + 1)).join('');
const node = (id, name, link) =>
  `- entity ${id}: ${name} (1 pad, 1 link)\ntype Node subtype V4L\npad0: Source\n-> "${link}":0 []\n`;

const PIECES = [
  ' ',
  '\r',
  '> ',
  '-',
  '[',
  '"',
  '-> "',
  '[fmt:',
  '1',
  'a=\n',
  '=20',
  '&',
  '<b ',
  '\x1b[',
  'x\n',
  'driver ',
  'entity 1: ',
  'media-ctl -',
  'v4l2-ctl -',
  '[1.000000]\n',
  'a[1.000000]\n',
  '-> "a":0 []\n',
  'Width/Height: 1/1\n',
];
const TEXTS = {
  ...Object.fromEntries(PIECES.map((piece) => [JSON.stringify(piece), repeated(piece)])),
  'a chain of entities': numbered((id) => node(id, `e${id}`, `e${id + 1}`)),
  'entities of one name': numbered((id) => node(id, 'same', 'same')),
  'many devices': numbered(() => node(1, 'a', 'b')),
  'many formats': numbered(
    (id) => `${node(id, `e${id}`, 'x')}Format Video Capture:\nWidth/Height: 1/1\nPixel Format: 'GREY'\n`,
  ),
};

const folder = mkdtempSync(path.join(tmpdir(), 'v4l2sim-bench-'));

async function bestMs(text) {
  const file = path.join(folder, 'paste.txt');
  writeFileSync(file, text);
  let best = Infinity;
  for (let run = 0; run < 3; run++) {
    const start = performance.now();
    await loadBoard(file).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

try {
  for (const [name, text] of Object.entries(TEXTS)) {
    const [small, large] = [await bestMs(text(BYTES)), await bestMs(text(4 * BYTES))];
    console.log(
      `${name.padEnd(26)}${(large / small).toFixed(1).padStart(5)}  (${large.toFixed(0)} ms for 1 MB)`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
