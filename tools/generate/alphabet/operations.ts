/** What drivers do to a sub-device from inside the kernel. Each result is kept once for the whole board. */
import type { BoardView } from '../../../machines/driver/view.js';
import { EVENT } from '../../../uapi/controls.js';
import { WHICH } from '../../../uapi/subdev.js';
import { topic, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { otherValue, settableControl } from './controls.js';
import { PAST_THE_END } from './survey.js';

const move = topic('calls from other drivers', { spare: true });

export function sStream(t: Tester, entity: string, enable: number): void {
  t.call('subdev.call', { entity, op: 'video.s_stream', arg: { enable } });
}

/** Each of the three ways to start or stop a sub-device. */
export function switchEachWay(t: Tester, entity: string, pad: number): void {
  for (const verb of ['enable', 'disable']) t.call(`subdev.${verb}_streams`, { entity, pad, streams: 1 });
  for (const enable of [1, 0]) sStream(t, entity, enable);
}

function controlMoves(view: BoardView, entity: string): Move[] {
  const control = settableControl(view, entity);
  if (!control) return [];
  const setting = { id: control.id, value: otherValue(control) };
  return [
    move('set a control that its driver has grabbed', (t) => {
      t.call('subdev.change_control', { entity, id: control.id, grabbed: 1 });
      for (const name of ['VIDIOC_S_CTRL', 'VIDIOC_S_EXT_CTRLS'] as const)
        t.ioctl(entity, name, { ...setting, count: 1, controls: [setting] });
      t.call('subdev.change_control', { entity, id: control.id, grabbed: 0 });
    }),
  ];
}

function signalMoves(view: BoardView, entity: string): Move[] {
  if (!view.subdev(entity).receiver) return [];
  const query = (t: Tester): void => {
    t.ioctl(entity, 'VIDIOC_SUBDEV_QUERYSTD');
    t.ioctl(entity, 'VIDIOC_SUBDEV_QUERY_DV_TIMINGS');
  };
  const signal = topic('timings and standards');
  return [
    signal(`list, read and set what "${entity}" receives`, (t) => {
      for (const name of ['VIDIOC_SUBDEV_ENUMSTD', 'VIDIOC_SUBDEV_ENUM_DV_TIMINGS'] as const)
        for (const index of [0, PAST_THE_END]) t.ioctl(entity, name, { index });
      for (const pad of [0, PAST_THE_END]) t.ioctl(entity, 'VIDIOC_SUBDEV_DV_TIMINGS_CAP', { pad });
      for (const ask of [{}, t.ioctl(entity, 'VIDIOC_SUBDEV_G_STD')])
        t.ioctl(entity, 'VIDIOC_SUBDEV_S_STD', ask);
      for (const ask of [{}, t.ioctl(entity, 'VIDIOC_SUBDEV_G_DV_TIMINGS')])
        t.ioctl(entity, 'VIDIOC_SUBDEV_S_DV_TIMINGS', ask);
      query(t);
    }),
    signal(`take the signal away from "${entity}"`, (t) => {
      t.ioctl(entity, 'VIDIOC_SUBSCRIBE_EVENT', { type: EVENT.SOURCE_CHANGE });
      for (const is of ['unstable', 'none']) {
        t.call('subdev.signal', { entity, is });
        query(t);
      }
      t.ioctl(entity, 'VIDIOC_DQEVENT');
    }),
  ];
}

export function operationMoves(view: BoardView, entity: string): Move[] {
  const lastPad = Math.max(view.entity(entity).pads.length - 1, 0);
  return [
    move('call operations', (t) => {
      t.call('subdev.call', { entity, op: 'core.log_status' });
      t.call('subdev.call', { entity, op: 'pad.get_frame_desc', arg: { pad: lastPad } });
    }),
    move('call every sub-device', (t) => {
      for (const call of ['bridge.call_all', 'bridge.call_until_err'])
        t.call(call, { op: 'core.log_status' });
    }),
    move('notify the bridge', (t) => t.call('subdev.notify', { entity })),
    move('use it while its driver holds the state lock', (t) => {
      t.call('subdev.lock_state', { entity });
      t.ioctl(entity, 'VIDIOC_SUBDEV_G_FMT', { which: WHICH.ACTIVE });
      switchEachWay(t, entity, lastPad);
      t.call('subdev.unlock_state', { entity });
    }),
    ...controlMoves(view, entity),
    ...signalMoves(view, entity),
  ];
}
