import { expect, test } from 'vitest';
import { describeVsp1 } from '../../../drivers/vsp1/index.js';
import { poolAt } from '../../../machines/body-pool/context.js';
import { CONTROLS } from '../../../machines/vsp1-entities/controls.js';
import { LINK } from '../../../uapi/media.js';
import { bytesOf } from '../../../uapi/vsp1-display-list.js';
import { registerName, registerNames, registerOffset } from '../../../uapi/vsp1-registers.js';
import { variantOfRevision, VARIANTS } from '../../../uapi/vsp1-variants.js';
import { givenVsp1 } from '../../support/vsp1.js';

function setArray({ client, named }, unit, id, ptr) {
  return client.ioctl(named(unit), 'VIDIOC_S_EXT_CTRLS', {
    count: 1,
    controls: [{ id, size: ptr.length, ptr }],
  });
}

const setLut = (vsp, value) =>
  setArray(vsp, 'lut', CONTROLS.lut.id, [...bytesOf(new Array(256).fill(value))]);

test('finds each variant from its revision, and from that of another chip with the same model', () => {
  for (const [name, { version }] of Object.entries(VARIANTS)) expect(variantOfRevision(version)).toBe(name);
  expect(variantOfRevision(0x01011404)).toBe('vsp2-i');
  expect(variantOfRevision(0x01017703)).toBeUndefined();
});

test('a board without a variant is bad input', () => {
  expect(() => givenVsp1({ ...describeVsp1('vsp2-i', 'a.vsp'), options: {} })).toThrow(
    /must name a device and a variant/,
  );
});

test('every register has one name, and an unknown offset stays a number', () => {
  for (const name of registerNames()) expect(registerName(registerOffset(name))).toBe(name);
  expect([0x43c, 0x3a00, 0x2c34, 0x5].map(registerName)).toEqual([
    'VI6_RPF1_SRCM_ADDR_Y',
    'VI6_LIF1_CTRL',
    'VI6_BRU_CTRL4',
    '0x0005',
  ]);
});

test('links that a description starts with count as set up', () => {
  const probed = describeVsp1('vsp2-i', 'a.vsp');
  const wanted = ['a.vsp rpf.0>a.vsp lut', 'a.vsp lut>a.vsp wpf.0'];
  const links = probed.links.map((link) =>
    link.flags & LINK.IMMUTABLE
      ? link
      : { ...link, flags: Number(wanted.includes(`${link.source.entity}>${link.sink.entity}`)) },
  );
  const { link } = givenVsp1({ ...probed, links });
  expect(link('rpf.0', 'sru').reason).toContain('already feeds "a.vsp lut":0');
  expect(link('sru', 'wpf.0').reason).toContain('already fed by "a.vsp lut"');
  expect(link('lut', 'wpf.0', 0).errno).toBeUndefined();
  expect(link('sru', 'wpf.0').errno).toBeUndefined();
});

test('setting a table twice before a frame frees the first, and the frame takes the second', () => {
  const vsp = givenVsp1('vsp2-i');
  const free = () => poolAt(vsp.view, 'pool:lut').free;
  vsp.chain(['lut']);
  setLut(vsp, 1);
  expect(free()).toEqual([2, 0]);
  setLut(vsp, 2);
  expect(free()).toEqual([0, 1]);
  vsp.on('wpf.0 output');
  vsp.on('rpf.0 input');
  expect(vsp.registers().VI6_LUT_TABLE255).toBe(2);
  // One body is with the hardware and one waits, and still there is one to replace that with.
  setLut(vsp, 3);
  setLut(vsp, 4);
  vsp.board.advance(10e6);
  expect(vsp.registers().VI6_LUT_TABLE0).toBe(4);
  expect(free()).toHaveLength(3);
  expect(vsp.violations()).toEqual([]);
});

test.each([
  [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], undefined],
  [[250, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], undefined],
  [[5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], 'EINVAL'],
  [[0, 1, 2, 3, 9, 5, 6, 7, 8, 9, 10, 11], 'EINVAL'],
])('hue areas %j give %s', (bounds, errno) => {
  expect(setArray(givenVsp1('vsp2-i'), 'hgt', CONTROLS.hueAreas.id, bounds).errno).toBe(errno);
});

test('a quarter turn swaps the size, and is refused while the node has buffers', () => {
  const { client, named, chain, view } = givenVsp1('vsp2-i');
  const turn = (value) =>
    client.ioctl(named('wpf.0'), 'VIDIOC_S_CTRL', { id: CONTROLS.rotation.id, value }).errno;
  chain([]);
  expect(turn(90)).toBeUndefined();
  expect(view.subdev(named('wpf.0')).active.configs['1/0'].format).toMatchObject({ width: 480, height: 640 });
  client.ioctl(named('wpf.0 output'), 'VIDIOC_REQBUFS', { type: 9, memory: 1, count: 1 });
  expect([turn(270), turn(180)]).toEqual([undefined, 'EBUSY']);
});

test('an empty compose rectangle on a histogram is a division by zero', () => {
  const { client, named, violations } = givenVsp1('vsp2-i');
  const select = (target, r) =>
    client.ioctl(named('hgo'), 'VIDIOC_SUBDEV_S_SELECTION', { which: 1, target, r });
  select(0, { left: 2, width: 4, height: 4 });
  select(0x100, {});
  expect(violations()).toEqual(['division-by-zero']);
});
