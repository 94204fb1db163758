// How long boards at the limits take to load and plug in, as a ratio to a board of a tenth the size. Linear is 10.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { loadBoard, plugIn } from '../dist/lib/index.js';

const times = (count, make) => Array.from({ length: Math.floor(count) }, (_, index) => make(index));
const bridges = (count, keys) =>
  times(count, (index) => `{name: e${index}, function: bridge, ${keys(index)}}`);
const link = (from, to) => `'"e${from}":1 -> "e${to}":0 [0]'`;
const routes = times(256, (index) => `${index >> 6}/${index % 64} -> ${4 + (index >> 6)}/${index % 64} [1]`);
const pads = (count) => `pads: [${times(count, (pad) => (pad < count / 2 ? 'sink' : 'source'))}]`;

const BOARDS = {
  '2,000 entities and 20,000 links': (share) => {
    const count = 2000 * share;
    const links = times(10 * count, (index) =>
      link(index % count, (index + 1 + Math.floor(index / count)) % count),
    );
    return [bridges(count, () => ''), links];
  },
  '39 entities of 511 pads': (share) => [bridges(Math.round(39 * share), () => pads(511)), []],
  '78 entities of 256 routes': (share) => [
    bridges(Math.round(78 * share), () => `${pads(8)}, routing: {routes: '${routes}'}`),
    [],
  ],
  '256 entities, each deferred until the next has probed': (share) => [
    bridges(256 * share, (index) => `needs: [e${index + 1}]`),
    times(256 * share - 1, (index) => link(index, index + 1)),
  ],
};

const folder = mkdtempSync(path.join(tmpdir(), 'v4l2sim-bench-'));

async function seconds([entities, links]) {
  const file = path.join(folder, 'board.yaml');
  writeFileSync(file, `entities: [${entities}]\nlinks: [${links}]\n`);
  const before = process.cpuUsage();
  plugIn(await loadBoard(file));
  return process.cpuUsage(before).user / 1e6;
}

try {
  for (const [name, board] of Object.entries(BOARDS)) {
    const [whole, tenth] = [await seconds(board(1)), await seconds(board(0.1))];
    console.log(`${name}: ${(whole / tenth).toFixed(1)} times a tenth of it (${whole.toFixed(1)} s of CPU)`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
