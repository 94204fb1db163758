// Captures under exec, and compares the time with what the frames would take on hardware. Needs v4l2-ctl.
import { execFileSync } from 'node:child_process';

const FRAMES = 1000;
const FRAMES_A_SECOND = 30;

function seconds(...command) {
  const start = performance.now();
  execFileSync(
    process.execPath,
    ['dist/bin/v4l2sim.cjs', 'exec', '--board', 'mux-serdes', '--', ...command],
    {
      stdio: 'ignore',
    },
  );
  return (performance.now() - start) / 1000;
}

seconds('true');
const startUp = seconds('true');
const capture = seconds('v4l2-ctl', '--stream-mmap', `--stream-count=${FRAMES}`);
console.log(`start-up: ${startUp.toFixed(2)} s`);
console.log(
  `${FRAMES} frames of 640x480: ${capture.toFixed(2)} s, ${(FRAMES / FRAMES_A_SECOND / capture).toFixed(0)} times real time`,
);
