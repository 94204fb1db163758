/** The calls that probe, register and remove. */
import { DRIVER_CORE, V4L2_DEVICE } from '../events/address.js';
import { InputError } from '../events/input-error.js';
import { own } from '../events/json.js';
import type { BridgeRequest, NotifierCallback } from '../events/messages/probing.js';
import { entitySuggestion } from '../events/nearest.js';
import { deviceNames } from '../machines/driver-core/devices.js';
import { driverCall, type DriverCall } from '../machines/driver/driver.js';
import type { BoardView } from '../machines/driver/view.js';
import type { Outgoing } from '../machines/kit/port.js';
import { ERRNOS, refuse, type Errno } from '../uapi/errno.js';
import { array, struct, text, u16, u32 } from '../uapi/struct.js';
import { subdevTarget } from './core-calls.js';

const toBridge = (message: BridgeRequest): Outgoing => ({ target: V4L2_DEVICE, message });

/** The devices with a probe of their own, then the sub-devices that the bridge registers itself. */
export function removableNames({ board }: BoardView): string[] {
  return [
    ...new Set([
      ...deviceNames(board),
      ...board.entities.filter(({ kind }) => kind === 'subdev').map(({ name }) => name),
    ]),
  ];
}

function hasOwnProbe(view: BoardView, device: string): boolean {
  const names = removableNames(view);
  if (!names.includes(device)) {
    const hint = entitySuggestion(device, names) || `; it has ${names.map((name) => `"${name}"`).join(', ')}`;
    throw new InputError(`board "${view.board.name}" has no device "${device}"${hint}`);
  }
  return deviceNames(view.board).includes(device);
}

function errnoNamed(given: string): Errno {
  const name = given.replace(/^-/, '').toUpperCase();
  if (!own(ERRNOS, name)) throw new InputError(`"${given}" is no errno`);
  return name as Errno;
}

function failingCallback(view: BoardView, device: string, name: string, fail: string): NotifierCallback {
  if ((name !== 'bound' && name !== 'complete') || !fail)
    throw new InputError('"in" is bound or complete, and goes with "fail"');
  if (!view.board.async || !hasOwnProbe(view, device))
    throw new InputError(`no notifier has a part in the probe of "${device}"`);
  return name;
}

function registrationCall(type: 'bridge.register_subdev' | 'bridge.unregister_subdev'): DriverCall {
  return driverCall(struct({ entity: text(64) }), {
    request({ entity }, view) {
      subdevTarget(view, entity);
      if (hasOwnProbe(view, entity))
        throw new InputError(`a notifier registers "${entity}"; use device.probe and device.remove`);
      return toBridge({ type, data: { entity } });
    },
  });
}

export const PROBING_CALLS: Readonly<Record<string, DriverCall>> = {
  'device.probe': driverCall(struct({ device: text(64), fail: text(16), in: text(16) }), {
    request({ device, fail, in: where }, view) {
      const callback = where ? failingCallback(view, device, where, fail) : undefined;
      if (hasOwnProbe(view, device))
        return {
          target: DRIVER_CORE,
          message: {
            type: 'device.probe',
            data: {
              devices: [device],
              ...(fail && { errno: errnoNamed(fail) }),
              ...(callback && { callback }),
            },
          },
        };
      return fail
        ? refuse(errnoNamed(fail), `the probe of "${device}" failed (an injected fault)`)
        : toBridge({ type: 'bridge.probe_subdev', data: { entity: device } });
    },
  }),
  'device.remove': driverCall(struct({ device: text(64) }), {
    request: ({ device }, view) =>
      hasOwnProbe(view, device)
        ? { target: DRIVER_CORE, message: { type: 'device.remove', data: { device } } }
        : toBridge({ type: 'bridge.remove_subdev', data: { entity: device } }),
  }),
  'bridge.register_subdev': registrationCall('bridge.register_subdev'),
  'bridge.unregister_subdev': registrationCall('bridge.unregister_subdev'),
  'bridge.register_nodes': driverCall(struct({ read_only: u32 }), {
    request: ({ read_only: readOnly }) =>
      toBridge({ type: 'bridge.register_nodes', data: { readOnly: !!readOnly } }),
  }),
  'bridge.scan_i2c': driverCall(struct({ driver: text(32), adapter: u32, addresses: array(u16, 128) }), {
    request: (data) => toBridge({ type: 'bridge.scan_i2c', data }),
  }),
};
