import { expect, it } from 'vitest';
import { membersText } from '../../../tools/timeline/members-text.js';

it.each([
  [{ fh: 1, in: { which: 0, pad: 1 } }, 'fh=1 which=TRY pad=1'],
  [{ routes: [{ sink_pad: 1, source_pad: 2, source_stream: 3, flags: 1 }] }, 'routes=[1/0->2/3[1]]'],
  [{ id: 0x80000001, flags: 3, width: 8192 }, 'id=0x80000001 flags=3 width=8192'],
  [{ addresses: [0x60000000, 0] }, 'addresses=[0x60000000, 0]'],
])('words %j as %s', (payload, text) => {
  expect(membersText(payload)).toBe(text);
});
