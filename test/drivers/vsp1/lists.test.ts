// The fixtures come from Linux 6.12's driver, made to print every list that it commits.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { describeVsp1 } from '../../../drivers/vsp1/index.js';
import { packagePath } from '../../../events/files/package-path.js';
import { readBus } from '../../../machines/vsp1-hardware/fetch.js';
import {
  autoFieldBlocks,
  bytesOf,
  decodeHeader,
  EXTENSION_FLAG,
  wordsOf,
} from '../../../uapi/vsp1-display-list.js';
import { registerName } from '../../../uapi/vsp1-registers.js';
import { given } from '../../support/board.js';

const FOLDER = packagePath('test/fixtures/vsp1-lists');
const TABLE_WORDS = 512;
const hex = (value) => value.toString(16);

/** Each body's address and its writes, or a hash of a table's, then each RPF's field addresses. */
function printed(read, headerWords) {
  const { bodies, extension } = decodeHeader(bytesOf(headerWords));
  const text = bodies.flatMap(({ address, bytes }) => {
    const words = read(address, bytes);
    if (words.length >= TABLE_WORDS)
      return `body ${hex(address)} table ${hex(words.reduce((hash, word) => (Math.imul(hash, 31) + word) >>> 0, 0))}`;
    const writes = words.flatMap((word, at) => (at % 2 ? [] : `${hex(word)}=${hex(words[at + 1])}`));
    return [`body ${hex(address)}`, ...writes];
  });
  if (!(extension?.flags & EXTENSION_FLAG.PRE_CMD_EXEC)) return text;
  const [, flags, data] = read(extension.preAddress, 16);
  const blocks = autoFieldBlocks(flags, read(data, 160));
  return [...text, ...blocks.map(([rpf, block]) => `fld ${rpf} ${block.slice(0, 6).map(hex).join(' ')}`)];
}

test.each(readdirSync(FOLDER))('commits the lists that Linux 6.12 did on %s', (file) => {
  const lines = gunzipSync(readFileSync(`${FOLDER}/${file}`))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { board, view } = given(describeVsp1(file.split('.')[0], 'fe900000.vsp'), { pace: 'stepped' });
  let lists = [];
  const names = new Set();
  board.events$.subscribe(({ type, source, target, data }) => {
    const wpf = Number((type === 'list.commit' ? target : source).at(-1));
    const read = (address, bytes) => wordsOf(readBus(view, wpf, address, bytes));
    if (type === 'list.commit') lists.push(`commit ${wpf} flags ${hex(data.flags)}`);
    if (type === 'list.committed') lists.push(...data.headers.flatMap((header) => printed(read, header)));
    for (const [offset] of type.endsWith('.write') ? data.writes : []) names.add(registerName(offset));
  });
  for (const [number, { lists: recorded = [], errno, ...call }] of lines.entries()) {
    lists = [];
    expect({ errno: board.call(call).errno, lists }, `line ${number + 1}`).toEqual({
      errno,
      lists: recorded,
    });
  }
  expect(names.size).toBeGreaterThan(40);
  expect([...names].filter((name) => !name.startsWith('VI6_'))).toEqual([]);
});
