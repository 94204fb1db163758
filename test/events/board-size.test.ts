import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { LIMITS } from '../../events/limits.js';
import { LogReader } from '../../events/log/reader.js';
import { loadBoardText } from '../../scenarios/load-board.js';
import { scratch, v4l2sim } from '../support/cli.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const route = (index) => `0/${index % 64} -> 1/${index >> 6} [ACTIVE]`;
const [HEADER] = readFileSync(packagePath('test/fixtures/version-1/log.jsonl'), 'utf8').split('\n');

/** Entities that are all alike, and links from the first to the second. */
const WRITERS = {
  'board file'({ entities, pads, routes, links }) {
    const routing = routes ? `, routing: {routes: '${times(routes, route)}'}` : '';
    const first = `&e {name: e0, function: bridge, pads: [${times(pads, (pad) => (pad ? 'source' : 'sink'))}]${routing}}`;
    const all = [first, ...times(entities - 1, (index) => `{<<: *e, name: e${index + 1}}`)];
    return `entities: [${all}]\nlinks: [${links ? `'${times(links, () => '"e0":1 -> "e1":0 [0]')}'` : ''}]`;
  },
  dump: ({ entities, pads, routes, links }) =>
    times(entities, (index) => [
      `- entity ${index + 1}: e${index} (${pads} pads, 0 link)\ntype V4L2 subdev subtype Unknown flags 0`,
      ...times(routes, route),
      'pad1: Source',
      ...times(index ? 0 : links, () => '-> "e1":0 []'),
    ])
      .flat()
      .join('\n'),
  log({ entities, pads, routes, links }) {
    const header = JSON.parse(HEADER);
    const entity = { name: 'e', kind: 'subdev', pads: times(pads, () => 1) };
    header.board.entities = times(entities, () => ({
      ...entity,
      activeState: { routes: times(routes, () => ({})) },
    }));
    header.board.links = times(links, () => ({}));
    return JSON.stringify(header);
  },
};
const SMALL = { entities: 2, pads: 2, routes: 0, links: 0 };

const read = async (kind, size) => {
  const text = WRITERS[kind]({ ...SMALL, ...size });
  if (kind !== 'log') return (await loadBoardText(text, 'input')).description;
  const log = new LogReader(scratch()('input', text));
  log.close();
  return log.header.board;
};

test.each(
  Object.keys(WRITERS).flatMap((kind) => [
    [kind, 'entities: the limit is 2,000', { entities: 2001 }],
    [kind, 'pads on one entity: the limit is 511', { pads: 512 }],
    [kind, 'pads: the limit is 20,000', { entities: 41, pads: 500 }],
    [kind, 'routes in one table: the limit is 256', { routes: 257 }],
    [kind, 'routes: the limit is 20,000', { entities: 81, routes: 250 }],
    [kind, 'links: the limit is 20,000', { links: 20_001 }],
  ]),
)('a %s is refused for too many %s', async (kind, message, size) => {
  await expect(read(kind, size)).rejects.toThrow(new RegExp(`input:\\d+: too many ${message}`));
});

test.each(Object.keys(WRITERS))('a %s may be at the limits', async (kind) => {
  for (const size of [{ entities: 2000, pads: 10 }, { pads: 511 }, { routes: 256 }]) {
    const { entities, pads } = { ...SMALL, ...size };
    expect((await read(kind, size)).entities.flatMap((entity) => entity.pads)).toHaveLength(entities * pads);
  }
});

test.each([
  ['entities that probe by themselves', times(257, (index) => `{name: l${index}, function: lens}`)],
  ['"needs"', [`{name: l, function: lens, needs: [${times(1001, (index) => `clock${index}`)}]}`]],
])('a board file is refused for too many %s', async (what, entities) => {
  await expect(loadBoardText(`entities: [${entities}]`, 'input')).rejects.toThrow(
    `input:1: too many ${what}`,
  );
});

const HEAD = WRITERS.dump({ ...SMALL, entities: 1 });

test.each([
  ['lines for a dump', () => HEAD + '\nx'.repeat(LIMITS.fileBytes / 2 - 100)],
  ['lines for a dump', () => HEAD + ' -> "e1":0 []'.repeat(1e6)],
  ['entities', () => WRITERS.dump({ ...SMALL, entities: 20_000 })],
  ['entities', () => HEAD + times(5000, (index) => `\n-> "lost ${index}":510 []`).join('')],
  ['pads on one entity', () => HEAD.replace('2 pads', '9999 pads')],
  [
    'characters once aliases',
    () => `links: [&l '${times(9000, () => '"a":0->"b":0[0]')}'${', *l'.repeat(900)}]\nentities: []`,
  ],
])('too many %s are refused within 128 MiB of heap', (what, content) => {
  const { status, stderr } = v4l2sim(['print', '--board', scratch()('input', content())], {
    env: { NODE_OPTIONS: '--max-old-space-size=128' },
  });
  expect(stderr).toContain(`too many ${what}`);
  expect(status).toBe(2);
});
