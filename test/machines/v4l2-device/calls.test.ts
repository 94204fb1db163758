import { describe, expect, it } from 'vitest';
import { callSubdev, notifyEvent } from '../../../machines/driver/steps.js';
import { refuse } from '../../../uapi/errno.js';
import { FUNCTION } from '../../../uapi/media.js';
import { NOTIFY_EVENT } from '../../../uapi/subdev.js';
import { boardOf, driverWith, expectOn, givenRig, part } from '../../support/camera-rig.js';

const GROUPS = { a: 1, mute: 1, broken: 2, b: 3 };
const BOARD = boardOf(
  Object.entries(GROUPS).map(([name, groupId]) => part(name, FUNCTION.CAM_SENSOR, 'o', { groupId })),
);
const powered = { operations: { 'core.s_power': (_, on) => ({ kept: on }) } };
const POWER = driverWith({
  a: powered,
  b: powered,
  broken: { operations: { 'core.s_power': () => refuse('EIO', 'no answer') } },
});

describe('calls on a group', () => {
  it.each([
    ['bridge.call_all', {}, undefined, ['a', 'b']],
    ['bridge.call_all', { group: 3 }, undefined, ['b']],
    ['bridge.call_all', { mask: 2 }, undefined, ['b']],
    ['bridge.call_until_err', {}, 'EIO', ['a']],
    ['bridge.call_until_err', { group: 1 }, undefined, ['a']],
    ['bridge.call_until_err', { mask: 1 }, undefined, ['a', 'b']],
    ['bridge.call_until_err', { group: 9 }, undefined, []],
  ])('%s with %j gives %s and reaches %j', (name, group, errno, reached) => {
    const { call, view } = givenRig(BOARD, POWER);
    expect(call(name, { op: 'core.s_power', arg: 1, ...group }).errno).toBe(errno);
    expect(Object.keys(GROUPS).filter((entity) => view.subdev(entity).kept === 1)).toEqual(reached);
  });

  it('are steps', () =>
    expectOn(
      BOARD,
      POWER,
      `
      steps:
        - call-all: {op: core.s_power, arg: 1}
          events: [{target: a}, {target: mute}, {target: broken}, {target: b}]
        - call-until-error: {op: core.s_power, arg: 0, group: 2}
          expect: EIO`,
    ));
});

describe('one operation', () => {
  it('gives a driver ENOIOCTLCMD where user space gets ENOTTY', () => {
    const { call, ioctl } = givenRig(BOARD, POWER);
    expect(call('subdev.call', { entity: 'a', op: 'video.g_std' }).errno).toBe('ENOIOCTLCMD');
    expect(ioctl('a', 'VIDIOC_SUBDEV_G_STD').errno).toBe('ENOTTY');
  });

  it('lets the bridge set what a read-only node refuses, and throws a TRY state away', () => {
    const { call, ioctl } = givenRig('mux-mixed');
    const set = (which, width) =>
      call('subdev.call', { entity: 'locked sensor', op: 'pad.set_fmt', arg: { which, format: { width } } })
        .out.format.width;
    expect([set(1, 321), set(0, 100)]).toEqual([320, 100]);
    expect(ioctl('locked sensor', 'VIDIOC_SUBDEV_G_FMT', { which: 1 }).out.format.width).toBe(320);
  });

  it.each([
    [{ op: 's_power' }, 'write its category and name'],
    [{ op: 'pad.set_fmt', arg: { widht: 1 } }, 'has no field "widht"'],
  ])('refuses %j as bad input', (argument, message) => {
    expect(() => givenRig(BOARD, POWER).call('subdev.call', { entity: 'a', ...argument })).toThrow(message);
  });

  it("hands private ioctls to the driver's core.ioctl", () => {
    const operations = {
      'core.ioctl': (_, { request }) =>
        request === 0x400456c0 ? { kept: 'reset' } : refuse('ENOIOCTLCMD', 'unknown'),
    };
    const { ioctl, view } = givenRig(BOARD, driverWith({ a: { operations } }));
    expect(ioctl('a', 'ioctl', { request: 0x400456c1 }).errno).toBe('ENOTTY');
    expect(ioctl('b', 'ioctl', { request: 0x400456c0 }).errno).toBe('ENOTTY');
    expect(ioctl('a', 'ioctl', { request: 0x400456c0 }).errno).toBeUndefined();
    expect(view.subdev('a').kept).toBe('reset');
  });
});

it('notifies the bridge, but only of a registered sub-device', () => {
  const event = { type: 2, id: 0 };
  const operations = { 'core.interrupt_service_routine': () => ({ tell: notifyEvent('a', event) }) };
  const notify = (_, report) => [callSubdev('b', { op: 'core.s_power', arg: report })];
  const { call, view } = givenRig(BOARD, driverWith({ a: { operations }, b: powered }, { notify }));
  call('subdev.call', { entity: 'a', op: 'core.interrupt_service_routine' });
  expect(view.subdev('b').kept).toEqual({ entity: 'a', notification: NOTIFY_EVENT, arg: event });
  call('subdev.notify', { entity: 'mute', notification: 5 });
  call('bridge.unregister_subdev', { entity: 'a' });
  call('subdev.notify', { entity: 'a', notification: 6 });
  expect(view.subdev('b').kept).toEqual({ entity: 'mute', notification: 5 });
});

it('keeps what notify() calls out of the result of a group call', () => {
  const operations = { 'core.s_power': () => ({ tell: notifyEvent('a', { type: 2, id: 0 }) }) };
  const notify = () => [callSubdev('broken', { op: 'core.s_power' })];
  const broken = { operations: { 'core.s_power': () => refuse('EIO', 'no answer') } };
  const { call } = givenRig(BOARD, driverWith({ a: { operations }, broken }, { notify }));
  expect(call('bridge.call_until_err', { op: 'core.s_power', group: 1 }).errno).toBeUndefined();
});
