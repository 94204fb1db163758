import { describe, expect, it } from 'vitest';
import { loadBoard } from '../../scenarios/load-board.js';
import { DUMP } from '../media-ctl/dump/samples.js';
import { scratch } from '../support/cli.js';

describe('loadBoard', () => {
  const TWO = `# media-ctl -p\n${DUMP}# media-ctl -d /dev/media4 -p\n${DUMP.replace('demo-csi', 'other')}`;

  it('finds a dump in the folder that it is given, whatever its extension', async () => {
    const file = scratch();
    file('dump.yaml', DUMP);
    expect(await loadBoard('dump.yaml', file())).toMatchObject({
      description: { driver: 'generic' },
      warnings: [],
      files: [file('dump.yaml')],
    });
  });

  it('takes a mail for a dump, though a line of its prose begins like a board file', async () => {
    const { description } = await loadBoard(
      scratch()('mail.txt', `It has four\nentities: see below.\n\n${DUMP}`),
    );
    expect(description.entities).toHaveLength(4);
  });

  it.each(['2', 'other', '/dev/media4'])('chooses a device by #%s', async (choice) => {
    const { description, warnings, paste } = await loadBoard(`${scratch()('two.txt', TWO)}#${choice}`);
    expect([description.media.driver, warnings, paste.devices.length]).toEqual(['other', [], 2]);
  });

  it('takes the first whole device, and says so', async () => {
    const { description, warnings } = await loadBoard(
      scratch()('two.txt', TWO.replace(/- entity 13[^#]*/, '')),
    );
    expect(description.media.driver).toBe('other');
    expect(warnings[0]).toMatch(/holds #1 demo-csi \(line 2\), #2 other \(line 45\); using #2/);
  });

  it('takes a file whose own name has a #', async () => {
    expect((await loadBoard(scratch()('bug#2', DUMP))).description.entities).toHaveLength(4);
  });

  it.each([
    ['#3', 'no device is "3"; the paste holds #1 demo-csi'],
    ['#Demo capture unit', 'more than one device is'],
    ['.gone', 'cannot read it: no such file'],
  ])('refuses two.txt%s', async (end, message) => {
    await expect(loadBoard(scratch()('two.txt', TWO) + end)).rejects.toThrow(message);
  });

  it.each(['', 'Failed to enumerate /dev/media0 (-2)\n', '\0\xff\x01'])(
    'refuses %j as neither a dump nor a board file',
    async (text) => {
      await expect(loadBoard(scratch()('x.txt', text))).rejects.toThrow(/x\.txt: this is neither/);
    },
  );
});
