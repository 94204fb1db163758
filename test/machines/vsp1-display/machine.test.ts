import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeVsp1 } from '../../../drivers/vsp1/index.js';
import { expectToPass } from '../../support/board.js';
import { givenVsp1 } from '../../support/vsp1.js';

const PERIOD_NS = 20e6;
const MODE = { width: 640, height: 480, millihertz: 50_000 };

function display(description = 'vsp2-d', mode = {}) {
  const vsp = givenVsp1(description);
  vsp.call('du.enable', { ...MODE, ...mode });
  return {
    ...vsp,
    plane: (rpf, more = {}) =>
      vsp.call('du.plane', { rpf, addr: 0x60000000, width: 64, height: 64, ...more }),
    frames: (count) => vsp.board.advance(count * PERIOD_NS),
    statuses: () => vsp.dataOf('du.complete').map(({ status }) => status),
  };
}

test('the hardware ends a frame every period, and fetches a list only once', () => {
  const { frames, statuses, dataOf } = display();
  frames(5);
  expect(statuses()).toEqual([1, 0, 0, 0, 0]);
  expect(dataOf('hw.fetched')).toHaveLength(1);
});

test('writeback is on for one frame, and is reported after the next', () => {
  const { call, frames, statuses, registers } = display();
  frames(0.99);
  call('du.flush', { writeback_addr: 0x70000000 });
  frames(0.5);
  expect(registers()).toMatchObject({ VI6_WPF0_WRBCK_CTRL: 1, VI6_WPF0_DSTM_ADDR_Y: 0x70000000 });
  frames(1);
  expect(registers().VI6_WPF0_WRBCK_CTRL).toBe(0);
  frames(2);
  expect(statuses()).toEqual([1, 1, 2, 0]);
});

test('fields alternate, and AUTO_FLD points the RPF at each in turn', () => {
  const { call, plane, frames, registers } = display('vsp2-d', { interlaced: 1 });
  plane(1);
  call('du.flush');
  const offsets = [1, 2, 3, 4].map(() => {
    frames(1);
    return registers().VI6_RPF1_SRCM_ADDR_Y - 0x60000000;
  });
  expect(offsets).toEqual([256, 0, 256, 0]);
});

test.each([
  ['dropped', 'hw.drop_interrupt', { count: 2 }],
  ['merged into a late one', 'hw.delay_interrupt', { delay_ns: 2.5 * PERIOD_NS }],
])('two of four interrupts can be %s', (_, fault, argument) => {
  const { call, frames, statuses } = display();
  call(fault, argument);
  frames(4);
  expect(statuses()).toEqual([1, 0]);
});

test('disabling stops the clock, even with an interrupt on its way', () => {
  const { call, frames, board } = display();
  call('hw.delay_interrupt', { delay_ns: 1e9 });
  frames(1);
  expect(call('du.disable').out).toMatchObject({ free_lists: 64, updhdr: 0 });
  expect(board.nextTimerNs).toBeUndefined();
});

test('the hand-over gives up after 500 ms without an interrupt, and the owner stays marked until one comes', () => {
  const { call, plane, board, view, warnings, frames } = display('vsp2-dl');
  call('du.enable', { ...MODE, pipe: 1 });
  call('hw.drop_interrupt', { count: 26 });
  for (const rpf of [0, 1, 2]) plane(rpf, { pipe: 1 });
  call('du.flush', { pipe: 1 });
  const states = () => ['display:0', 'display:1'].map((address) => view.state(address));
  expect([board.nowNs, states()]).toEqual([500e6, ['releasingBru', 'enabled']]);
  expect(warnings()).toEqual([expect.stringContaining('pipeline 0 reconfiguration timeout')]);
  frames(2);
  expect(states()).toEqual(['enabled', 'enabled']);
});

test('an enable with three planes waits for the BRU too', () => {
  const { call, plane, view, registers, board } = display('vsp2-dl');
  for (const rpf of [0, 1, 2]) plane(rpf, { pipe: 1 });
  expect(call('du.enable', { ...MODE, pipe: 1 }).out.ret).toBe(0);
  expect([board.nowNs, view.state('display:1'), registers(1).VI6_DPR_BRU_ROUTE]).toEqual([
    39.2e6,
    'enabled',
    57,
  ]);
});

const enable = ['du.enable', MODE];
const planeOn = (pipe) => ['du.plane', { pipe, addr: 1, width: 8, height: 8 }];

test.each([
  ['flush-before-enable', 'vsp2-d', [['du.flush']]],
  ['disable-while-disabled', 'vsp2-d', [enable, ['du.disable'], ['du.disable']]],
  ['plane-still-in-use', 'vsp2-d', [planeOn(0), enable, ['du.plane'], planeOn(0), ['du.flush']]],
  ['plane-still-in-use', 'vsp2-dl', [planeOn(0), enable, planeOn(1), ['du.enable', { ...MODE, pipe: 1 }]]],
  [
    'disable-before-flush',
    'vsp2-d',
    [planeOn(0), enable, ['du.disable'], enable, planeOn(0), ['du.disable']],
  ],
  ['no-command-pool', 'vsp2-d-v3h', [planeOn(0), ['du.enable', { ...MODE, interlaced: 1 }]]],
])('reports %s on %s', (rule, variant, calls) => {
  const { call, violations } = givenVsp1(describeVsp1(variant, 'a.vsp'));
  for (const made of calls) call(...made);
  expect(violations()).toEqual([rule]);
});

test('steps turn a negative return value into its errno', async () => {
  await expectToPass(`
    board: vsp2-d
    pace: stepped
    steps:
      - {display-on: {width: 9000, height: 480}, expect: EPIPE}
      - display-on: {width: 640, height: 480}
      - {plane: {rpf: 5, address: 1}, expect: EINVAL}
      - {plane: {address: 1, pixelformat: HSV3}, expect: EINVAL}
      - {flip: {address: [0x1000, 0x2000], pixelformat: NM12}, expect: ETIMEDOUT}
      - fetch: true
      - {frame-end: frame, out: {status: 1}}
      - flush: {crc: 0, writeback: {address: 0x3000}}
      - drop-interrupt: {wpf: 0, count: 1}
      - {frame-end: frame, events: [{type: engine.interrupt_lost}]}
      - fetch: true
      - {frame-end: frame, out: {status: 1}}
      - fetch: true
      - registers: {}
        out: {VI6_RPF0_SRCM_PSTRIDE: 0x02800280, VI6_DPR_RPF0_ROUTE: 12, VI6_WPF0_DSTM_STRIDE_Y: 2560}`);
});

test('no order of calls, however wrong, throws or loses a list', () => {
  const pipe = fc.nat(1);
  const size = fc.constantFrom(0, 1, 64, 9000);
  const made = (call, fields = {}) => fc.tuple(fc.constant(call), fc.record({ pipe, ...fields }));
  const planes = made('du.plane', {
    rpf: fc.nat(5),
    addr: fc.nat(3),
    width: size,
    height: size,
    src_left: fc.constantFrom(0, -5),
  });
  const flushes = made('du.flush', {
    writeback_addr: fc.nat(1),
    crc_source: fc.nat(2),
    crc_index: fc.nat(3),
  });
  const any = fc.oneof(
    planes,
    planes,
    planes,
    flushes,
    flushes,
    made('du.enable', { width: size, height: size, interlaced: fc.nat(1) }),
    made('du.disable'),
    made('du.frame_end'),
  );
  fc.assert(
    fc.property(fc.array(any, { minLength: 40, maxLength: 60 }), (calls) => {
      const { call, board } = display('vsp2-dl');
      for (const next of calls) {
        call(...next);
        board.advance(3e6);
      }
      for (const index of [0, 1]) {
        call('du.enable', { ...MODE, pipe: index });
        expect(call('du.disable', { pipe: index }).out).toMatchObject({ free_lists: 64, free_cmds: 64 });
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each([
  ['delay-interrupt: 9s', 'longer than 4s'],
  ['commit: {writes: [[VI6_RPF0_SRCM_ADR_Y, 1]]}', 'VI6_RPF0_SRCM_ADDR_Y'],
  ['drop-interrupt: {wpf: 3, count: 1}', 'has no pipeline 3'],
])('the step %s is bad input', async (step, hint) => {
  await expect(expectToPass(`board: vsp2-d\nsteps:\n  - ${step}`)).rejects.toThrow(hint);
});
