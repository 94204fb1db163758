import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { listBoards } from '../../../scenarios/plug-in.js';
import { scratch, v4l2sim } from '../../support/cli.js';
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

  it("draws the graph of a board with a user's driver only if --driver names it", async () => {
    const at = scratch();
    v4l2sim(['run', packagePath('scenarios/examples/missing-sensor.yaml'), '--log', at('log')]);
    const driver = [packagePath('scenarios/examples/boards/imx219.ts')];
    expect((await timeline(at('log'), { html: '-' })).warnings).toEqual([
      expect.stringMatching(/no media graph.*"imx219.ts".*--driver$/),
    ]);
    expect(v4l2sim(['timeline', at('log'), '--html', at('page'), '--driver', ...driver])).toMatchObject({
      status: 0,
      stderr: '',
    });
    await expect(timeline(at('log'), { driver })).rejects.toThrow('--driver is for');
  });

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
