// Runs the benchmarks one after another, or only those named: npm run bench -- speed explore
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ALL = ['speed', 'explore', 'timeline', 'exec', 'dump', 'limits'];

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ALL) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.mjs`, import.meta.url))], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
