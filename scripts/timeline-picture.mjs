// Remakes docs/timeline.png from the frame-end race example. Run `npm run build` first.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchBrowser, openTimeline } from './browser.mjs';

const inPackage = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const v4l2sim = (...args) => execFileSync(process.execPath, [inPackage('dist/bin/v4l2sim.cjs'), ...args]);

const folder = mkdtempSync(path.join(tmpdir(), 'v4l2sim-picture-'));
const browser = await launchBrowser();
try {
  const [log, html] = ['frame-end-race.jsonl', 'race.html'].map((name) => path.join(folder, name));
  v4l2sim('run', inPackage('scenarios/examples/frame-end-race.yaml'), '--log', log);
  v4l2sim('timeline', log, '--html', html);
  const page = await browser.newPage({ viewport: { width: 1280, height: 870 }, colorScheme: 'light' });
  await openTimeline(page, html);
  await page.screenshot({ path: inPackage('docs/timeline.png') });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
