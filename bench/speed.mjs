// The speed targets, each a ratio within this one run. Times are of the whole process, the best of several tries.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { assign, createActor, createMachine } from 'xstate';
import { cameraScenario, displayScenario, manyCamerasDump, manyCamerasScenario } from './workloads.mjs';

const shipped = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const CLI = shipped('dist/bin/v4l2sim.cjs');
const REPORT_MEMORY = `--import=data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;
const folder = mkdtempSync(path.join(tmpdir(), 'v4l2sim-bench-'));

function saved(name, text) {
  writeFileSync(path.join(folder, name), text);
  return name;
}

function timed(args, tries = 2) {
  const runs = Array.from({ length: tries }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (status !== 0 && !(status === 1 && args.includes('why')))
      throw new Error(`${args.join(' ')} failed:\n${stdout.slice(-500)}${stderr}`);
    return {
      seconds: (performance.now() - start) / 1e3,
      events: Number(/(\d+) events/.exec(stdout)?.[1]),
      mib: Number(stderr) / 1024,
    };
  });
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}

function bareSendsPerSecond() {
  const count = assign({ sends: ({ context }) => context.sends + 1 });
  const machine = createMachine({
    context: { sends: 0 },
    initial: 'even',
    states: {
      even: {
        on: { tick: { guard: ({ context }) => context.sends % 2 === 0, target: 'odd', actions: count } },
      },
      odd: {
        on: { tick: { guard: ({ context }) => context.sends % 2 === 1, target: 'even', actions: count } },
      },
    },
  });
  const actor = createActor(machine).start();
  const rates = [1, 2, 3].map(() => {
    const start = performance.now();
    for (let send = 0; send < 200_000; send++) actor.send({ type: 'tick' });
    return 200_000 / ((performance.now() - start) / 1e3);
  });
  return Math.max(...rates);
}

function report(work, ratio, comparison, target, detail) {
  const met = comparison === '>=' ? ratio >= target : ratio <= target;
  console.log(
    `${met ? 'met   ' : 'MISSED'} ${work.padEnd(44)} ${ratio.toFixed(2).padStart(6)} ${comparison} ${target.toFixed(2).padEnd(5)}  ${detail}`,
  );
}

const perSecond = ({ events, seconds }) => events / seconds;
const both = (a, b) => `${a.seconds.toFixed(3)} s and ${b.seconds.toFixed(3)} s`;

function longRuns(name, scenario, frames) {
  const run = (count) =>
    timed([REPORT_MEMORY, CLI, 'run', saved('long.yaml', scenario(count)), '--log', 'long.log']);
  const bare = bareSendsPerSecond();
  const [short, long] = [run(frames / 10), run(frames)];
  const replay = timed([CLI, 'replay', 'long.log']);
  const seek = timed([CLI, 'replay', 'long.log', '--at', String(long.events - 100)]);
  const rates = `${long.events} events at ${Math.round(perSecond(long))} a second; bare: ${Math.round(bare)}`;
  report(`${name}: run / actor.send`, perSecond(long) / bare, '>=', 1 / 3, rates);
  report(`${name}: replay / run, speed`, long.seconds / replay.seconds, '>=', 2 / 3, both(replay, long));
  report(
    `${name}: replay --at / replay, time`,
    seek.seconds / replay.seconds,
    '<=',
    1 / 5,
    both(seek, replay),
  );
  report(`${name}: ten times the frames, time`, long.seconds / short.seconds, '<=', 12, both(long, short));
  report(
    `${name}: ten times the frames, memory`,
    long.mib / short.mib,
    '<=',
    1.5,
    `${Math.round(long.mib)} MiB and ${Math.round(short.mib)} MiB`,
  );
}

function startUp() {
  const node = timed(['-e', '0'], 15);
  for (const [command, file] of [
    ['run', 'broken-pipe.yaml'],
    ['why', 'dumps/broken-pipe.txt'],
  ]) {
    const whole = timed([CLI, command, shipped(`scenarios/examples/${file}`)], 15);
    report(`${command}, whole process / node -e 0`, whole.seconds / node.seconds, '<=', 4, both(whole, node));
  }
}

function manyEntities() {
  const [few, many] = [200, 2000].map((entities) => {
    const dump = saved('cameras.txt', manyCamerasDump(entities));
    return {
      run: timed([CLI, 'run', saved('cameras.yaml', manyCamerasScenario(dump, entities))]),
      why: timed([CLI, 'why', dump]),
    };
  });
  for (const command of ['run', 'why'])
    report(
      `${command}: ten times the entities, time`,
      many[command].seconds / few[command].seconds,
      '<=',
      12,
      both(many[command], few[command]),
    );
}

try {
  longRuns('display', displayScenario, 44_000);
  longRuns('cameras', cameraScenario, 42_000);
  startUp();
  manyEntities();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
