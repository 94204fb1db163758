import { expect, test } from 'vitest';
import { hardwareOf } from '../../../machines/vsp1-hardware/context.js';
import { registerEntries } from '../../../machines/vsp1-hardware/registers.js';
import { given } from '../../support/board.js';

function manager(setup = {}) {
  const { board, view, events } = given('vsp1-dl', { pace: 'stepped' });
  const call = (name, argument) => board.call({ call: name, in: argument });
  call('dlm.create', { prealloc: 3, bodies: 9, entries: 2, ...setup });
  call('list.get');
  return { call, view, events };
}

test.each([
  [
    'double-put',
    [
      ['list.put', { list: 0 }],
      ['list.put', { list: 0 }],
    ],
  ],
  ['double-put', [['body.get'], ['body.put', { body: 0 }], ['body.put', { body: 0 }]]],
  ['double-put', [['body.get'], ['list.add_body', {}], ['body.put', {}], ['body.put', {}]]],
  [
    'body-in-two-lists',
    [['list.get'], ['body.get'], ['list.add_body', { list: 0 }], ['list.add_body', { list: 1 }]],
  ],
  ['ninth-body', [0, 1, 2, 3, 4, 5, 6, 7].flatMap((body) => [['body.get'], ['list.add_body', { body }]])],
  ['use-after-put', [['list.write', { list: 2 }]]],
  [
    'use-after-commit',
    [
      ['list.commit', {}],
      ['list.write', {}],
    ],
  ],
  ['list-in-two-places', [['list.get'], ['list.add_chain', { next: 1 }], ['list.commit', { list: 1 }]]],
  ['no-such-list', [['list.put', { list: 99 }]]],
  ['no-command-pool', [['list.pre_cmd', {}]]],
])('%s is reported by the last call, which changes nothing', (rule, calls) => {
  const { call, view } = manager();
  for (const [name, argument] of calls.slice(0, -1)) expect(call(name, argument).violations).toEqual([]);
  const before = [view.context('dlm:0'), view.context('pool:side')];
  expect(call(...calls.at(-1)).violations).toMatchObject([{ rule }]);
  expect([view.context('dlm:0'), view.context('pool:side')]).toEqual(before);
});

test('the hardware reads a chain from memory, and applies its writes in order', () => {
  const { call, view } = manager({ singleshot: 1 });
  const registers = () => Object.fromEntries(registerEntries(hardwareOf(view, 0).registers));
  call('list.get');
  call('body.get');
  call('list.write', { list: 0, reg: 0x300, value: 1 });
  call('list.write', { list: 0, reg: 0x304, value: 0xfffffffe });
  call('body.write', { reg: 0x300, value: 2 });
  call('list.add_body', { list: 0, body: 0 });
  call('list.write', { list: 1, reg: 0x308, value: 3 });
  call('list.add_chain', { list: 0, next: 1 });
  call('list.commit', { list: 0 });
  expect(registers()).toEqual({});
  call('dlm.hw_fetch');
  expect(registers()).toEqual({ 0x300: 2, 0x304: 0xfffffffe, 0x308: 3 });
});

test('pre and post commands lie in their pools, and run around the bodies', () => {
  const { call, events } = manager({ extended: 1, auto_disp: 2 });
  call('list.pre_cmd', { flags: 0x10001 });
  call('list.post_cmd', { auto_disp: 1, flags: 5 });
  const [header] = call('list.commit', {}).out.headers;
  // The count is the low half of word 20, and the flags the high half.
  expect(header.slice(19)).toEqual([0, 0x03000001, 0x40003000, 1, 0x40004000]);
  call('dlm.hw_fetch');
  const commands = events
    .filter(({ type }) => type === 'hw.command')
    .map(({ data }) => [data.when, data.command, data.flags, 4 * data.words.length]);
  expect(commands).toEqual([
    ['pre', 'AUTO_FLD', 0x10001, 160],
    ['post', 'AUTO_DISP', 5, 96],
  ]);
});
