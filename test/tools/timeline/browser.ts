import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { browserPath, launchBrowser, NO_BROWSER, openTimeline } from '../../../scripts/browser.mjs';
import { scratch } from '../../support/cli.js';
import { timeline } from './logs.js';

/** Notes each text that the lanes and the ruler draw, until their canvas is cleared again. */
function watchCanvases() {
  const drawing = CanvasRenderingContext2D.prototype;
  const { fillText, setTransform } = drawing;
  drawing.setTransform = function (...given) {
    this.canvas.texts = [];
    setTransform.apply(this, given);
  };
  drawing.fillText = function (text, x, y) {
    this.canvas.texts.push({ text, x, y });
    fillText.call(this, text, x, y);
  };
}

function readerOf(page) {
  const drawn = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const after =
    (read) =>
    async (...given) => {
      await drawn();
      return read(...given);
    };
  const texts = after((canvas = '#lanes') => page.$eval(canvas, (element) => element.texts));
  return {
    page,
    texts,
    text: after((selector: string) => page.textContent(selector)),
    all: after((selector: string) => page.locator(selector).allTextContents()),
    selected: after(async () => Number((await page.textContent('#details a')).slice(1))),
    /** What is written on the lane of this name, from left to right. */
    async lane(name: string) {
      const all = await texts();
      const label = all.findLast(({ text, x }) => text === name && x < 160);
      return all.filter(({ x, y }) => x >= 160 && Math.abs(y - label.y) < 4).sort((a, b) => a.x - b.x);
    },
    pixel: after((x: number, y: number) =>
      page.$eval(
        '#lanes',
        (canvas, at) => [...canvas.getContext('2d').getImageData(...at, 1, 1).data].slice(0, 3),
        [x, y],
      ),
    ),
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}

/** Like `describe`. Its tests get `open`, which fails them if the page throws, complains or fetches anything. */
export function describeInBrowser(name: string, tests: (open) => void) {
  if (!browserPath) process.stderr.write(`skipping "${name}": ${NO_BROWSER}\n`);
  describe.skipIf(!browserPath)(name, () => {
    let browser, page;
    const trouble = [];
    beforeAll(async () => {
      browser = await launchBrowser();
      page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true });
      page.on('pageerror', (error) => trouble.push(error.stack));
      page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
      page.on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
      await page.addInitScript(watchCanvases);
    });
    afterAll(() => browser?.close());
    tests(async (log: string, { hash = '', colorScheme = 'light', ...filter } = {}) => {
      const html = scratch()('page.html');
      const { warnings } = await timeline(log, { html, ...filter });
      onTestFinished(() => expect(trouble.splice(0)).toEqual([]));
      await page.emulateMedia({ colorScheme });
      await openTimeline(page, html, hash);
      return { ...readerOf(page), warnings };
    });
  });
}
