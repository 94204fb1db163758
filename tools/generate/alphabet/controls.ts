import type { BoardView } from '../../../machines/driver/view.js';
import { distinct } from '../../../machines/kit/distinct.js';
import { isPlain, withClasses, type ControlSpec } from '../../../machines/subdev/controls.js';
import { CTRL_FLAG, EVENT, EVENT_SUB } from '../../../uapi/controls.js';
import { SECOND_HANDLE } from '../branching-client.js';
import { topic, type Move } from '../move.js';
import { label, PAST_THE_END } from './survey.js';

const NO_SUCH_CONTROL = 0x980999;
export const MAX_CONTROLS = 8;
const S32_MAX = 0x7fffffff;

/** One control of each type and set of flags, class headings included. */
export function sampleControls(view: BoardView, entity: string): ControlSpec[] {
  const controls = withClasses(view.subdevOps(entity).controls ?? []);
  return distinct(controls, ({ type, flags, dims }) => [type, flags, dims].join()).slice(0, MAX_CONTROLS);
}

export const inRange = (value: number): number => Math.max(-S32_MAX, Math.min(value, S32_MAX));

export function otherValue({ minimum, maximum, defaultValue }: ControlSpec): number {
  return inRange(defaultValue === maximum ? minimum : maximum);
}

/** The smallest change that there is. */
export function nextValue({ maximum, step, defaultValue }: ControlSpec): number {
  return inRange(defaultValue + (defaultValue + step > maximum ? -step : step));
}

/** The extended calls give what the plain ones give, so each of their results is kept once for the whole board. */
function extendedMoves(
  node: string,
  { id, name, maximum }: Pick<ControlSpec, 'id' | 'name' | 'maximum'>,
): Move[] {
  const move = topic('extended control calls', { spare: true });
  const calls = ['VIDIOC_G_EXT_CTRLS', 'VIDIOC_TRY_EXT_CTRLS', 'VIDIOC_S_EXT_CTRLS'] as const;
  return [
    move(`describe ${name}`, (t) => t.ioctl(node, 'VIDIOC_QUERY_EXT_CTRL', { id })),
    ...[0, PAST_THE_END].map((index) =>
      move(`read item ${index} of ${name}`, (t) => t.ioctl(node, 'VIDIOC_QUERYMENU', { id, index })),
    ),
    ...calls.flatMap((call) =>
      Object.entries({ 'its maximum': maximum, 'too much': maximum + 1 }).map(([what, value]) =>
        move(`${call} with ${what} for ${name}`, (t) =>
          t.ioctl(node, call, { count: 1, controls: [{ id, value: inRange(value) }] }),
        ),
      ),
    ),
  ];
}

function eventMoves(node: string, of: string, control: ControlSpec | undefined): Move[] {
  const refusal = topic('calls that are refused', { spare: true });
  const move = control ? topic('controls and their events') : refusal;
  const subscription = { type: EVENT.CTRL, id: control?.id ?? NO_SUCH_CONTROL };
  return [
    move(`hear on one handle of ${of} what another sets`, (t) => {
      const flags = EVENT_SUB.SEND_INITIAL;
      if (
        !t.do({ kind: 'call', name: 'VIDIOC_SUBSCRIBE_EVENT', node, in: { ...subscription, flags } }).errno
      ) {
        t.ioctl(node, 'VIDIOC_DQEVENT');
        t.call('open', { node }, SECOND_HANDLE);
        t.ioctl(SECOND_HANDLE, 'VIDIOC_S_CTRL', {
          id: subscription.id,
          value: control && otherValue(control),
        });
        t.call('close', undefined, SECOND_HANDLE);
        t.ioctl(node, 'VIDIOC_DQEVENT');
      }
      t.ioctl(node, 'VIDIOC_DQEVENT');
      t.ioctl(node, 'VIDIOC_UNSUBSCRIBE_EVENT', subscription);
    }),
    refusal('subscribe to a control that is not there', (t) =>
      t.ioctl(node, 'VIDIOC_SUBSCRIBE_EVENT', { ...subscription, id: NO_SUCH_CONTROL }),
    ),
    refusal('subscribe to an event that it does not send', (t) =>
      t.ioctl(node, 'VIDIOC_SUBSCRIBE_EVENT', { type: EVENT.EOS }),
    ),
  ];
}

export function settableControl(view: BoardView, entity: string): ControlSpec | undefined {
  return sampleControls(view, entity).find(
    (control) => isPlain(control) && !((control.flags ?? 0) & CTRL_FLAG.READ_ONLY),
  );
}

export function controlMoves(view: BoardView, node: string): Move[] {
  const move = topic('controls and their events');
  const refusal = topic('calls that are refused', { spare: true });
  const [controls, of] = [sampleControls(view, node), label(view, node)];
  return [
    ...eventMoves(node, of, settableControl(view, node)),
    ...controls.map((control) =>
      (isPlain(control) ? move : refusal)(`set ${control.name} of ${of} in and out of its range`, (t) => {
        const { id, minimum, maximum } = control;
        t.ioctl(node, 'VIDIOC_QUERYCTRL', { id });
        t.ioctl(node, 'VIDIOC_G_CTRL', { id });
        if (!t.ioctl(node, 'VIDIOC_S_CTRL', { id, value: otherValue(control) })) return;
        for (const value of [minimum - 1, maximum + 1])
          t.ioctl(node, 'VIDIOC_S_CTRL', { id, value: inRange(value) });
        t.ioctl(node, 'VIDIOC_G_CTRL', { id });
      }),
    ),
    refusal('use a control that is not there', (t) => {
      for (const call of ['VIDIOC_QUERYCTRL', 'VIDIOC_G_CTRL', 'VIDIOC_S_CTRL'] as const)
        t.ioctl(node, call, { id: NO_SUCH_CONTROL });
    }),
    ...[...controls, { id: NO_SUCH_CONTROL, name: 'a control that is not there', maximum: 0 }].flatMap(
      (control) => extendedMoves(node, control),
    ),
  ];
}
