// A whole `why` process against `node -e 0`, as the ratio of the fastest runs. The target is 4 or less.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const RUNS = 15;
const inPackage = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const pastes =
  process.argv.length > 2 ? process.argv.slice(2) : [inPackage('scenarios/examples/dumps/broken-pipe.txt')];

function milliseconds(args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args);
  if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')}: ${stderr}`);
  return performance.now() - start;
}

for (const paste of pastes) {
  const runs = Array.from({ length: RUNS }, () => [
    milliseconds(['-e', '0']),
    milliseconds([inPackage('dist/bin/v4l2sim.js'), 'why', paste]),
  ]);
  const [bare, why] = [0, 1].map((column) => Math.min(...runs.map((run) => run[column])));
  console.log(`${paste}: ${(why / bare).toFixed(1)} times node -e 0`);
}
