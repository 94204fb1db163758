import { expect, it } from 'vitest';
import { changeControl } from '../../../machines/driver/steps.js';
import { givenRig } from '../../support/camera-rig.js';
import { CHIP_BOARD, chipDriver, LEVEL } from '../../support/control-chip.js';

const entity = 'chip';
const rules = ({ violations }) => violations.map(({ rule }) => rule).join();

it.each([
  [false, 'lock_state lock_state', 'lock-deadlock'],
  [false, 'unlock_state', 'lock-not-held'],
  [false, 'get_locked_active_state', 'lock-not-held'],
  [false, 'lock_state get_locked_active_state', ''],
  [false, 'lock_state get_unlocked_active_state', 'lock-held'],
  [false, 'lock_state unlock_state get_unlocked_active_state', ''],
  [false, 'lock_state lock_controls', ''],
  [true, 'lock_state lock_controls', 'lock-deadlock'],
  [false, 'lock_controls get_locked_active_state', 'lock-not-held'],
  [true, 'lock_controls get_locked_active_state', ''],
])('shared %s: %s breaks "%s"', (sharedLock, calls, rule) => {
  const { call } = givenRig(CHIP_BOARD, chipDriver({ sharedLock }));
  expect(
    calls
      .split(' ')
      .map((name) => rules(call(`subdev.${name}`, { entity })))
      .join(''),
  ).toBe(rule);
});

it.each([
  [false, ['EDEADLK', undefined, undefined, 'EDEADLK', undefined]],
  [true, ['EDEADLK', 'EDEADLK', 'EDEADLK', 'EDEADLK', undefined]],
])('shared %s: a state lock left held blocks %j', (sharedLock, errnos) => {
  const { call, ioctl } = givenRig(CHIP_BOARD, chipDriver({ sharedLock }));
  call('subdev.lock_state', { entity });
  const answers = [
    ioctl(entity, 'VIDIOC_SUBDEV_G_FMT', { which: 1 }),
    ioctl(entity, 'VIDIOC_SUBDEV_G_FMT', { which: 0 }),
    ioctl(entity, 'VIDIOC_G_CTRL', { id: LEVEL }),
    call('subdev.enable_streams', { entity, streams: 1 }),
    ioctl(entity, 'VIDIOC_SUBDEV_QUERYCAP'),
  ];
  expect(answers.map(({ errno }) => errno)).toEqual(errnos);
});

it.each([
  [true, false, 'lock-deadlock'],
  [true, true, ''],
  [false, false, ''],
  [false, true, 'lock-not-held'],
])(
  'shared %s, locked helper %s: grabbing a control from set_fmt or enable_streams breaks "%s"',
  (sharedLock, locked, rule) => {
    const tell = changeControl(entity, { id: LEVEL, grabbed: true, locked });
    const { call, ioctl } = givenRig(
      CHIP_BOARD,
      chipDriver({ sharedLock, switchStreams: () => [{ tell }], setFormat: () => ({ tell: [tell] }) }),
    );
    expect(rules(ioctl(entity, 'VIDIOC_SUBDEV_S_FMT', { which: 1 }))).toBe(rule);
    expect(rules(call('subdev.enable_streams', { entity, streams: 1 }))).toBe(rule);
  },
);

it.each([
  [true, 'lock-deadlock,lock-not-held'],
  [false, ''],
])('shared %s: s_ctrl taking the state lock breaks "%s"', (sharedLock, rule) => {
  const useLock = (use) => ({
    target: `subdev:${entity}`,
    message: { type: 'subdev.lock', data: { lock: 'state', use } },
  });
  const setControl = () => ({ tell: [useLock('lock'), useLock('unlock')] });
  const { ioctl } = givenRig(CHIP_BOARD, chipDriver({ sharedLock, setControl }));
  expect(rules(ioctl(entity, 'VIDIOC_S_CTRL', { id: LEVEL, value: 4 }))).toBe(rule);
});
