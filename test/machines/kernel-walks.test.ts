/** Random walks on Linux 6.12, through drivers that mirror the boards below. Each line of a fixture is one walk. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { link, ON } from '../../drivers/describe.js';
import { packagePath } from '../../events/files/package-path.js';
import { FUNCTION } from '../../uapi/media.js';
import { boardOf, givenRig, part } from '../support/camera-rig.js';
import { CHIP_BOARD, chipDriver } from '../support/control-chip.js';

function walks(name) {
  const text = gunzipSync(readFileSync(packagePath(`test/fixtures/framework/${name}.jsonl.gz`))).toString();
  return text
    .trim()
    .split('\n')
    .map((line, index) => [index, JSON.parse(line)]);
}

it.each(walks('calls'))(
  'answers controls, events, ENUMSTD and s_stream as the kernel did in walk %i',
  (_, [{ supported }, ...lines]) => {
    const { board } = givenRig(CHIP_BOARD, chipDriver({ standards: { supported, initial: 1 } }));
    for (const fh of [1, 2]) board.call({ call: 'open', fh, in: { node: 'chip' } });
    for (const [index, line] of lines.entries()) {
      if (line.call === 'event') {
        board.input('subdev:chip', { type: 'subdev.event', data: line.in });
        continue;
      }
      // A program's structure keeps what the kernel does not write.
      const { errno, out = line.in, ops } = board.call(line);
      const where = `call ${index}: ${JSON.stringify(line)}`;
      expect({ errno, ops }, where).toEqual({ errno: line.errno, ops: line.ops ?? [] });
      if (line.out) expect(out, where).toMatchObject(line.out);
    }
  },
);

const rear = { adapter: 42, address: 0x36 };
const TREE = boardOf(
  [
    part('cam', FUNCTION.CAM_SENSOR, 'o', { async: { fwnode: '/cam', lens: '/lens', flashes: ['/flash'] } }),
    part('rear', FUNCTION.CAM_SENSOR, 'o', { i2c: rear, async: {} }),
    part('lens', FUNCTION.LENS, '', { async: { fwnode: '/lens' } }),
    part('flash', FUNCTION.FLASH, '', { async: { fwnode: '/flash' } }),
    part('deser', FUNCTION.VID_IF_BRIDGE, 'iio', {
      async: { fwnode: '/deser', waitsFor: [{ fwnode: '/cam/port@0/endpoint@0' }, { i2c: rear }] },
    }),
  ],
  [link('cam', 0, 'deser', 0, ON), link('rear', 0, 'deser', 1, ON)],
  { async: { waitsFor: [{ fwnode: '/deser' }] } },
);

it.each(walks('probing'))('binds, unbinds and numbers as the kernel did in walk %i', (_, lines) => {
  const { board, view, ops } = givenRig(TREE, undefined, { probing: 'manual' });
  for (const [index, { call, in: argument, ...kernel }] of lines.entries()) {
    const { errno = null } = board.call({ call, in: argument });
    const { entities, links, version } = view.graph();
    expect(
      {
        errno,
        ops: ops().filter((op) => !op.includes('probe()')),
        entities: entities.map(({ name, id }) => `${name}=${id}`),
        links: links.map(({ id }) => id),
        version,
      },
      `call ${index}: ${call} ${argument.device}`,
    ).toEqual(kernel);
  }
});
