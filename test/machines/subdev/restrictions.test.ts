import { expect, test } from 'vitest';
import { pads } from '../../../drivers/describe.js';
import { restrictionRefusal, RESTRICTIONS } from '../../../machines/subdev/routing.js';
import { parseRoutes } from '../../../media-ctl/syntax.js';

const entity = { name: 'switch', pads: pads('iioo') };

test.each([
  ['0/0->2/0[1], 1/0->3/0[1]', []],
  ['0/0->2/0[1], 0/0->3/0[1]', ['no-1-to-n', 'no-sink-stream-mix', 'no-sink-multiplexing']],
  ['0/0->2/0[1], 1/0->2/0[1]', ['no-n-to-1', 'no-source-stream-mix', 'no-source-multiplexing']],
  ['0/0->2/0[1], 0/1->3/0[1]', ['no-sink-stream-mix', 'no-sink-multiplexing']],
  ['0/0->2/0[1], 1/0->2/1[0]', ['no-source-stream-mix', 'no-source-multiplexing']],
  ['0/0->2/0[1], 0/1->2/1[1]', ['no-sink-multiplexing', 'no-source-multiplexing']],
])('the table %s breaks %j', (text, expected) => {
  const [{ routes }] = parseRoutes(`"switch" [${text}]`);
  expect(Object.keys(RESTRICTIONS).filter((name) => restrictionRefusal(entity, routes, [name]))).toEqual(
    expected,
  );
});
