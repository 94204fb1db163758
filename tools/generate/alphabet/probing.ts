/** Devices that go and come back, in any order. */
import { removableNames } from '../../../actors/probing-calls.js';
import { subdevAddress } from '../../../events/address.js';
import { driverCoreOf } from '../../../machines/driver-core/context.js';
import { deviceNames } from '../../../machines/driver-core/devices.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { distinct } from '../../../machines/kit/distinct.js';
import { SECOND_HANDLE } from '../branching-client.js';
import { topic, type Focus, type Move } from '../move.js';
import { switchEachWay } from './operations.js';
import { isSubdev, label } from './survey.js';

const MAX_DEVICES = 4;
const MAX_MISSING = 2;

/** The bridge and its suppliers, then sub-devices that wait for different things. */
function sampleDevices(view: BoardView): string[] {
  const kindOf = (device: string): string => {
    const entity = view.board.entities.find(({ name }) => name === device);
    return entity ? Object.keys(entity.async ?? { own: true }).join() : device;
  };
  return distinct(removableNames(view), kindOf).slice(0, MAX_DEVICES);
}

function subdevMoves(view: BoardView, entity: string): Move[] {
  const move = topic('calls', { spare: true });
  const isRegistered = (): boolean =>
    !!view.graph().entities.find(({ name, node }) => name === entity && node);
  const registration = deviceNames(view.board).includes(entity) ? [] : ['unregister', 'register'];
  return [
    move(`call ${label(view, entity)}`, (t) => {
      switchEachWay(t, entity, Math.max(view.entity(entity).pads.length - 1, 0));
      t.call('subdev.call', { entity, op: 'core.log_status' });
    }),
    move(
      `use a handle on ${label(view, entity)} after it has gone and come back`,
      (t) => {
        t.call('open', { node: entity }, SECOND_HANDLE);
        for (const call of ['device.remove', 'device.probe']) t.call(call, { device: entity });
        t.ioctl(SECOND_HANDLE, 'VIDIOC_SUBDEV_QUERYCAP');
        t.call('close', undefined, SECOND_HANDLE);
      },
      { when: isRegistered },
    ),
    ...registration.map((verb) =>
      move(`${verb} ${label(view, entity)}`, (t) => t.call(`bridge.${verb}_subdev`, { entity })),
    ),
  ];
}

function bridgeMove(): Move {
  return topic('calls', { spare: true })('have the bridge act', (t) => {
    t.call('bridge.call_all', { op: 'core.log_status' });
    t.call('bridge.call_until_err', { op: 'core.log_status' });
    t.call('bridge.register_nodes');
    t.call('bridge.scan_i2c', { driver: 'none', addresses: [0x10] });
  });
}

export function probingFocus(view: BoardView): Focus {
  const devices = sampleDevices(view);
  const subdevs = devices.filter(
    (device) => view.board.entities.some(({ name }) => name === device) && isSubdev(view, device),
  );
  const stateOf = (device: string): string => {
    const { bound, deferred } = driverCoreOf(view);
    if (deferred.includes(device)) return 'deferred';
    if (!subdevs.includes(device)) return bound.includes(device) ? '' : 'absent';
    const state = view.state(subdevAddress(device));
    return state === 'absent' || state === 'unregistered' ? state : '';
  };
  const missing = (): string[] => devices.filter((device) => stateOf(device) === 'absent');
  const move = topic('probing and removal', { spare: true });
  return {
    title: 'probing',
    situation: () =>
      devices.flatMap((device) => (stateOf(device) ? `with "${device}" ${stateOf(device)}` : [])).join(', '),
    moves: [
      ...devices.flatMap((device) => [
        move(`remove "${device}"`, (t) => t.call('device.remove', { device }), {
          when: () => missing().length < MAX_MISSING || missing().includes(device),
        }),
        move(`probe "${device}"`, (t) => t.call('device.probe', { device })),
        move(`fail the probe of "${device}"`, (t) => t.call('device.probe', { device, fail: 'EIO' })),
      ]),
      ...subdevs.flatMap((entity) => subdevMoves(view, entity)),
      ...(devices.length > 0 ? [bridgeMove()] : []),
    ],
  };
}
