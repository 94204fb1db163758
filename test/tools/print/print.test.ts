import { describe, expect, it } from 'vitest';
import { loadBoard } from '../../../scenarios/load-board.js';
import { printBoard } from '../../../tools/print/index.js';
import { layOut } from '../../../tools/print/layout.js';
import { DUMP } from '../../media-ctl/dump/samples.js';
import { scratch, v4l2sim } from '../../support/cli.js';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const printed = async (text, format) => printBoard(await loadBoard(scratch()('dump.txt', text)), format);

describe('print', () => {
  it.each(['mux-mixed', 'vimc', 'vsp2-i'])(
    'says of %s what media-ctl 1.33 says on Linux 6.12',
    async (name) => {
      const recorded = gunzipSync(
        readFileSync(new URL(`../../fixtures/prints/${name}.txt.gz`, import.meta.url)),
      );
      expect(await printBoard(await loadBoard(name))).toBe(recorded.toString());
    },
  );

  it('gives JSON, in which what a cut dump only names is no entity', async () => {
    const json = JSON.parse(await printed(DUMP.slice(0, DUMP.indexOf('- entity 13')), 'json'));
    expect(json).toMatchObject({
      version: 1,
      simulated_by: 'generic',
      missing: ['dma 1'],
      media: { driver_version: '6.6.31' },
    });
    expect(json.entities.map(({ name, pads }) => [name, pads.length])).toEqual([
      ['csi_rx', 3],
      ['cam 4-0010', 1],
      ['dma 0', 1],
    ]);
    expect(json.entities[1].pads[0].streams[0]).toMatchObject({
      code: 'SRGGB10_1X10',
      width: 1920,
      field: 'none',
      crop: { left: 688 },
    });
    expect(json.entities[2]).not.toHaveProperty('format');
    expect(json.links[2]).toEqual({
      source: 'cam 4-0010',
      source_pad: 0,
      sink: 'csi_rx',
      sink_pad: 0,
      flags: ['ENABLED', 'IMMUTABLE'],
    });
  });

  it('marks the bad link, and only that, with both formats', async () => {
    const dump = DUMP.replace('interlaced-tb', 'none');
    const faulty = (await printed(dump, 'svg'))
      .split('\n')
      .filter((line) => /^<g class="link[^"]*fault/.test(line));
    expect(faulty).toEqual([
      expect.stringMatching(/cam 4-0010.*→ SRGGB10_1X10 640x480.*SRGGB10_1X10 1920x1080/),
    ]);
    expect((await printed(dump, 'dot')).match(/.*color=red.*/g)).toEqual([
      '\tn1:port0 -> n0:port0 [style=bold, label="SRGGB10_1X10 1920x1080\\n→ SRGGB10_1X10 640x480", color=red, fontcolor=red]',
    ]);
    expect(await printed(dump.replaceAll('640x480', '1920x1080'), 'svg')).not.toMatch(/class="[^"]*fault/);
  });

  it('keeps names as text', async () => {
    const dump = DUMP.replaceAll('csi_rx', '<x>&{a|b}\\z');
    expect(await printed(dump, 'svg')).toContain('&#60;x&#62;&#38;{a|b}\\z');
    expect(await printed(dump, 'svg')).not.toContain('<x>');
    expect(await printed(dump, 'dot')).toContain('| \\<x\\>&amp;\\{a\\|b\\}\\\\z\\n/dev/v4l-subdev0 |');
  });

  it.each(['mux-mixed', 'vsp1-s'])(
    'lays %s out with no box on another, and every link on its pads',
    async (name) => {
      const { entities, links: all } = (await loadBoard(name)).description;
      const links = all.map((link) => ({ ...link, labels: ['label'] }));
      const { boxes, wires, width, height } = layOut({ title: '', entities, links });
      for (const a of boxes) {
        const touching = boxes.filter(
          (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
        );
        expect(touching).toEqual([a]);
        expect(Math.min(a.x, a.y, width - a.x - a.width, height - a.y - a.height)).toBeGreaterThan(0);
      }
      const padAt = ({ entity, pad }) =>
        boxes[entities.findIndex((other) => other.name === entity)].pads[pad];
      expect(wires.map(({ points }) => [points[0], points.at(-1)])).toEqual(
        links.map(({ source, sink }) => [padAt(source), padAt(sink)]),
      );
    },
  );

  it('refuses to draw more entities than the layout can take', async () => {
    const lens = (id) => `- entity ${id}: e${id} (0 pads, 0 links)\n type V4L2 subdev subtype Lens flags 0\n`;
    const text = Array.from({ length: 1001 }, (_, index) => lens(index + 1)).join('');
    await expect(printed(text, 'svg')).rejects.toThrow('dump.txt: 1001 entities are too many to draw');
  });

  it('draws the routes of an entity whose pads are cut off', async () => {
    const cut = DUMP.slice(0, DUMP.indexOf('\tpad0')).replace('(3 pads, 3 links, 2 routes)', '');
    expect((await printed(cut, 'svg')).match(/class="route"/g)).toHaveLength(1);
  });

  it('reads standard input, and keeps warnings out of its output', () => {
    expect(v4l2sim(['print', '--board', '-'], { input: DUMP.replace('\tpad1', 'hm\n\tpad1') })).toEqual({
      status: 0,
      stdout: DUMP,
      stderr: 'v4l2sim: warning: (standard input):22: could not use: hm\n',
    });
  });

  it.each([
    [['--board', 'vsp1-dl'], 'has no media device'],
    [['--board', 'vimc', '--svg', '--dot'], 'cannot be used with'],
  ])('refuses %j', (args, message) => {
    expect(v4l2sim(['print', ...args])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
