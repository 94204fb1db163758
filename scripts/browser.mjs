// Finds and starts Chromium for the timeline's tests, benchmark and screenshot.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
];

export const NO_BROWSER = 'no Chromium found: install it, or name it in V4L2SIM_BROWSER';

export const browserPath =
  process.env.V4L2SIM_BROWSER ||
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => existsSync(file));

export function launchBrowser() {
  if (!browserPath) throw new Error(NO_BROWSER);
  return chromium.launch({ executablePath: browserPath, args: [...QUIET, '--disable-lcd-text'] });
}

/** Opens a timeline's file in a tab, and waits until it is drawn. */
export async function openTimeline(page, file, hash = '') {
  await page.goto(pathToFileURL(file).href + hash);
  await page.waitForSelector('body[data-ready]');
}
