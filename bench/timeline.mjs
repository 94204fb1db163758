// How a timeline of a million events opens and pans, beside one of a thousand. Run `npm run build` first.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchBrowser, openTimeline } from '../scripts/browser.mjs';

/* global document, requestAnimationFrame, KeyboardEvent */
const CLI = fileURLToPath(new URL('../dist/bin/v4l2sim.cjs', import.meta.url));
const [SMALL, LARGE] = [1000, 1_000_000];
const FRAMES = 60;

const SCENARIOS = {
  // Every second frame end races its commit. A turn has 19 events.
  'page flips': (events) => `
board: vsp1-dl
steps:
  - call: {name: dlm.create, in: {prealloc: 4}}
  - repeat: ${Math.ceil(events / 19)}
    steps: [{commit: {writes: [[0x33c, 0x60000000]]}}, {wait: 16.7ms}, {frame-end: frame}, {fetch: true}, {wait: 16.7ms}, {frame-end: frame}]
`,
  // A frame has 7 events.
  capture: (events) => `
board: mux-serdes
steps: [{stream-on: dma 0}, {capture: {node: dma 0, frames: ${Math.ceil(events / 7)}}}]
`,
};

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Presses a key in every frame, and gives the times from frame to frame, sorted. */
function frameTimes(page, keys) {
  return page.evaluate(
    async ([keys, frames]) => {
      const times = [];
      const nextFrame = () => new Promise(requestAnimationFrame);
      for (let frame = 0, before = await nextFrame(); frame < frames; frame++) {
        document.body.dispatchEvent(
          new KeyboardEvent('keydown', { key: keys[(frame >> 2) % keys.length], bubbles: true }),
        );
        const now = await nextFrame();
        times.push(now - before);
        before = now;
      }
      return times.sort((a, b) => a - b);
    },
    [keys, FRAMES],
  );
}

async function measure(browser, folder, scenario) {
  const [yaml, log, html] = ['run.yaml', 'run.jsonl', 'run.html'].map((name) => path.join(folder, name));
  const v4l2sim = (...args) => execFileSync(process.execPath, [CLI, ...args], { encoding: 'utf8' });
  writeFileSync(yaml, scenario);
  const events = Number(/(\d+) events/.exec(v4l2sim('run', yaml, '--log', log))[1]);
  const write = await timed(() => v4l2sim('timeline', log, '--html', html));
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const open = await timed(() => openTimeline(page, html));
  // From nearly the whole run down to a few events, since the work differs with the zoom.
  const pans = [];
  await page.keyboard.press('0');
  for (const zooms of [1, 6, 6, 6]) {
    for (let zoom = 0; zoom < zooms; zoom++) await page.keyboard.press('+');
    pans.push(await frameTimes(page, ['ArrowRight', 'ArrowLeft']));
  }
  const steps = await frameTimes(page, ['j']);
  const search = await timed(async () => {
    await page.fill('#search', 'no such text');
    await page.press('#search', 'Enter');
    await page.waitForSelector('#found >> text=0 found');
  });
  await page.close();
  const worst = (runs, share) => Math.max(...runs.map((times) => times[Math.floor(share * FRAMES)]));
  return {
    events,
    'page (kB)': statSync(html).size / 1000,
    'write (ms)': write,
    'open (ms)': open,
    'pan, median (ms a frame)': worst(pans, 0.5),
    'pan, 95th percentile': worst(pans, 0.95),
    'step, median (ms a frame)': worst([steps], 0.5),
    'search (ms)': search,
  };
}

const folder = mkdtempSync(path.join(tmpdir(), 'v4l2sim-bench-'));
const browser = await launchBrowser();
try {
  for (const [name, scenarioOf] of Object.entries(SCENARIOS)) {
    const small = await measure(browser, folder, scenarioOf(SMALL));
    const large = await measure(browser, folder, scenarioOf(LARGE));
    const row = (key) => ({
      small: Math.round(small[key]),
      large: Math.round(large[key]),
      ratio: Number((large[key] / small[key]).toFixed(1)),
    });
    console.log(`${name} (load average ${loadavg()[0].toFixed(1)})`);
    console.table(Object.fromEntries(Object.keys(large).map((key) => [key, row(key)])));
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
