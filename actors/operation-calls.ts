/** The calls that drivers make on sub-devices, and that sub-devices make on the bridge. */
import { V4L2_DEVICE } from '../events/address.js';
import { InputError } from '../events/input-error.js';
import { own, type Json } from '../events/json.js';
import type { LockName, LockUse, Signal } from '../events/messages/framework.js';
import { driverCall, type DriverCall } from '../machines/driver/driver.js';
import { callSubdev, changeControl, notifyBridge } from '../machines/driver/steps.js';
import type { BoardView } from '../machines/driver/view.js';
import { CORE_OPERATIONS, OPERATION_NAME } from '../machines/subdev/operations.js';
import { dvTimings, type DvTimings } from '../uapi/ioctls/timings.js';
import { optional, s64, struct, text, u32, type Field } from '../uapi/struct.js';
import { valueFault } from '../uapi/struct-values.js';
import { DV_MODE_NAMES, dvTimingsNamed, standardNamed } from '../uapi/timings.js';
import { subdevTarget } from './core-calls.js';

const entity = text(64);

function checkedOperation(op: string, arg: Json | undefined): { op: string; arg?: Json } {
  if (!OPERATION_NAME.test(op))
    throw new InputError(
      `"${op}" is no operation; write its category and name, such as core.s_power or pad.get_fmt`,
    );
  const field: Field | undefined =
    op === 'video.s_stream' ? struct({ enable: u32 }) : own(CORE_OPERATIONS, op)?.argument;
  const fault = field && valueFault(field, arg ?? {}, 'in.arg');
  if (fault) throw new InputError(`${op}: ${fault}`);
  return arg === undefined ? { op } : { op, arg };
}

function groupCall(untilError: boolean): DriverCall {
  return driverCall(struct({ op: text(64), group: u32, mask: u32 }), {
    takesArg: true,
    request: ({ op, group, mask }, _, arg) => ({
      target: V4L2_DEVICE,
      message: { type: 'bridge.call', data: { ...checkedOperation(op, arg), group, mask, untilError } },
    }),
  });
}

function lockCall(lock: LockName, use: LockUse['data']['use']): DriverCall {
  return driverCall(struct({ entity }), {
    unanswered: true,
    request: (ask, view) => ({
      target: subdevTarget(view, ask.entity),
      message: { type: 'subdev.lock', data: { lock, use } },
    }),
  });
}

/** `none`, `unstable`, a digital mode or an analogue standard. */
export function signalNamed(name: string): Signal {
  const state = name.toLowerCase();
  if (state === 'none' || state === 'unstable') return state;
  const [timings, standard] = [dvTimingsNamed(name), standardNamed(name)];
  if (timings) return { timings };
  if (standard) return { standard };
  throw new InputError(
    `"${name}" is no signal; take none, unstable, a standard such as PAL, or one of ${DV_MODE_NAMES.join(', ')}`,
  );
}

function receiverTarget(view: BoardView, name: string): string {
  const target = subdevTarget(view, name);
  if (!view.subdev(name).receiver)
    throw new InputError(`"${name}" has neither DV timings nor standards, so it takes no signal`);
  return target;
}

const flag = (given: number | undefined): boolean | undefined => (given === undefined ? undefined : !!given);
const signalOf = (is: string, timings?: DvTimings): Signal => (timings ? { timings } : signalNamed(is));

export const OPERATION_CALLS: Readonly<Record<string, DriverCall>> = {
  'subdev.call': driverCall(struct({ entity, op: text(64) }), {
    takesArg: true,
    request(ask, view, arg) {
      subdevTarget(view, ask.entity);
      return callSubdev(ask.entity, checkedOperation(ask.op, arg));
    },
  }),
  'bridge.call_all': groupCall(false),
  'bridge.call_until_err': groupCall(true),
  'subdev.notify': driverCall(struct({ entity, notification: u32 }), {
    takesArg: true,
    unanswered: true,
    request(ask, view, arg) {
      subdevTarget(view, ask.entity);
      return notifyBridge(ask.entity, ask.notification, arg);
    },
  }),
  'subdev.signal': driverCall(struct({ entity, is: text(32), timings: optional(dvTimings) }), {
    unanswered: true,
    request: (ask, view) => ({
      target: receiverTarget(view, ask.entity),
      message: { type: 'subdev.signal', data: { signal: signalOf(ask.is, ask.timings) } },
    }),
  }),
  'subdev.change_control': driverCall(
    struct({
      entity,
      id: u32,
      value: optional(s64),
      grabbed: optional(u32),
      active: optional(u32),
      locked: optional(u32),
      range: optional(struct({ minimum: s64, maximum: s64, step: s64, default_value: s64 })),
    }),
    {
      unanswered: true,
      request({ entity: name, id, value, grabbed, active, locked, range: given }, view) {
        subdevTarget(view, name);
        const range = given && {
          minimum: Number(given.minimum),
          maximum: Number(given.maximum),
          step: Number(given.step),
          defaultValue: Number(given.default_value),
        };
        const flags = { grabbed: flag(grabbed), active: flag(active), locked: !!locked };
        return changeControl(name, {
          id,
          range,
          value: value === undefined ? value : Number(value),
          ...flags,
        });
      },
    },
  ),
  'subdev.lock_state': lockCall('state', 'lock'),
  'subdev.unlock_state': lockCall('state', 'unlock'),
  'subdev.get_locked_active_state': lockCall('state', 'assert-held'),
  'subdev.get_unlocked_active_state': lockCall('state', 'assert-free'),
  'subdev.lock_controls': lockCall('controls', 'lock'),
  'subdev.unlock_controls': lockCall('controls', 'unlock'),
};
