/** Steps for a receiver's input and for a sub-device's events. */
import * as z from 'zod';
import { signalNamed } from '../../actors/operation-calls.js';
import { InputError } from '../../events/input-error.js';
import type { Signal } from '../../events/messages/framework.js';
import { EVENT, EVENT_SUB } from '../../uapi/controls.js';
import { isError } from '../../uapi/errno.js';
import { parsedText, u32 } from '../fields.js';
import { outcomeOf, subdevName } from './calls.js';
import { controlNamed } from './controls.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

type Setting = Exclude<Signal, string> | 'query';

function settingNamed(name: string): Setting {
  const setting = name === 'query' ? name : signalNamed(name);
  if (setting === 'none' || setting === 'unstable')
    throw new InputError(`"${name}" is a state of the cable; use the signal step`);
  return setting;
}

function timings({ client }: StepContext, entity: string, set: Setting | undefined): StepOutcome {
  let setting = set;
  if (setting === undefined || setting === 'query') {
    const { dvTimings, standards } = client.board.view.subdevOps(entity);
    const out = client.ioctl(
      entity,
      standards && !dvTimings ? 'VIDIOC_SUBDEV_QUERYSTD' : 'VIDIOC_SUBDEV_QUERY_DV_TIMINGS',
      {},
    );
    if (isError(out)) return out;
    if (!setting) return { out };
    setting = 'std' in out ? { standard: Number(out.std) } : { timings: out };
  }
  const out =
    'timings' in setting
      ? client.ioctl(entity, 'VIDIOC_SUBDEV_S_DV_TIMINGS', setting.timings)
      : client.ioctl(entity, 'VIDIOC_SUBDEV_S_STD', { std: setting.standard });
  return isError(out) ? out : { out };
}

const EVENT_TYPES = {
  ctrl: EVENT.CTRL,
  'frame-sync': EVENT.FRAME_SYNC,
  'source-change': EVENT.SOURCE_CHANGE,
};

const subscription = z.strictObject({
  entity: z.string(),
  event: z.enum(['ctrl', 'frame-sync', 'source-change']),
  control: z
    .union([z.string(), u32])
    .optional()
    .describe("For ctrl: the control. The scenario's own changes count too"),
});

export const SIGNAL_STEPS: StepKinds = {
  signal: stepKind(
    z
      .strictObject({
        entity: z.string(),
        is: parsedText(
          'none, unstable, a mode such as 1080p60, or a standard such as PAL',
          (name) => signalNamed(name) && name,
        ),
      })
      .describe("Changes what is on a receiver's cable"),
    ({ client }, { entity, is }) =>
      outcomeOf(
        client.call({ call: 'subdev.signal', in: { entity: subdevName(client.board.view, entity), is } }),
      ),
  ),

  timings: stepKind(
    z
      .strictObject({
        entity: z.string(),
        set: parsedText(
          'A mode, a standard, or query for what it detects. Left out, it only detects',
          settingNamed,
        ).optional(),
      })
      .describe("Detects or sets a receiver's DV timings or analogue standard"),
    (context, { entity, set }) => timings(context, subdevName(context.client.board.view, entity), set),
  ),

  subscribe: stepKind(
    subscription.describe("Subscribes to a sub-device's events"),
    ({ client }, { entity: spec, event, control }) => {
      const { view } = client.board;
      const entity = subdevName(view, spec);
      if ((event === 'ctrl') !== (control !== undefined))
        throw new InputError('"control" goes with "event: ctrl", and with no other');
      const source =
        control === undefined
          ? {}
          : { id: controlNamed(view, entity, control).id, flags: EVENT_SUB.ALLOW_FEEDBACK };
      const out = client.ioctl(entity, 'VIDIOC_SUBSCRIBE_EVENT', { type: EVENT_TYPES[event], ...source });
      return isError(out) ? out : undefined;
    },
  ),

  'dequeue-event': stepKind(
    z.string().describe("Takes that sub-device's oldest event; ENOENT if there is none"),
    ({ client }, entity) => {
      const out = client.ioctl(subdevName(client.board.view, entity), 'VIDIOC_DQEVENT', {});
      return isError(out) ? out : { out };
    },
  ),
};
