import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { listBoards } from '../../../scenarios/plug-in.js';
import { logOf, timeline } from './logs.js';

describe('--html', () => {
  it.each(listBoards().map(({ name }) => name))(
    'can follow the graph of %s from plug-in on',
    async (board) => {
      const { warnings, text } = await timeline(await logOf(`{board: ${board}, steps: [{wait: 1ms}]}`), {
        html: '-',
      });
      expect(warnings).toEqual([]);
      expect(text).toMatch(/^<!doctype html>.*<\/html>$/s);
    },
  );

  it('gives the same bytes for the same log, also from the built library', async () => {
    const log = await logOf('{board: mux-serdes, steps: [{stream-on: dma 0}]}');
    const built = (name: string) => JSON.stringify(pathToFileURL(packagePath(`dist/lib/${name}.js`)).href);
    const program = `
      import { LogReader } from ${built('events/log/reader')};
      import { timelinePage } from ${built('tools/timeline/html')};
      process.stdout.write(timelinePage(new LogReader(process.argv[1])).html);`;
    const html = execFileSync(process.execPath, ['--input-type=module', '-e', program, log], {
      encoding: 'utf8',
    });
    expect(html).toBe(`${(await timeline(log, { html: '-' })).text}\n`);
  });
});
