import { LOG } from '../../events/address.js';
import { must } from '../../events/json.js';
import type { DeviceProbe, DeviceRemoval, ProbeAbort, ProbeAttempt } from '../../events/messages/probing.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { BoardView } from '../driver/view.js';
import { jobActions, jobGuards, startJob } from '../kit/job.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, sendAll, warn, type Delivery, type Port } from '../kit/port.js';
import { duplicateRefusal } from '../notifier/matching.js';
import type { DriverCoreContext as Context } from './context.js';
import { needsOf } from './devices.js';
import { abortMessages, probeMessages, removalPlan } from './plans.js';

type Attempt = Delivery<ProbeAttempt>;

export function missingSuppliers(view: BoardView, { bound }: Context, device: string): string[] {
  return needsOf(view.board, device).filter((need) => !bound.includes(need));
}

function failureOf({ data: { device, errno }, port }: Attempt): KernelError | undefined {
  return errno
    ? refuse(errno, `the probe of "${device}" failed (an injected fault)`)
    : duplicateRefusal(port.view, device);
}

/** The device last, after all that need it. */
function withConsumers(view: BoardView, core: Context, device: string): string[] {
  const going = [device];
  for (const other of core.bound.toReversed())
    if (other !== device && needsOf(view.board, other).some((need) => going.includes(need)))
      going.unshift(other);
  return going;
}

function logProbe(port: Port, device: string, result: string): void {
  port.send(LOG, { type: 'op', data: { op: `${device}.probe()${result && ` = -${result}`}` } });
}

const settled = {
  'device.probe': [
    { guard: 'alreadyBound', actions: 'refuseBound' },
    { target: 'probing', actions: 'beginProbes' },
  ],
  'device.remove': [
    { guard: 'notBound', actions: 'refuseUnbound' },
    { target: 'removing', actions: 'beginRemoval' },
  ],
} as const;

export const driverCore: Model<Context> = defineModel({
  id: 'driver-core',
  guards: {
    ...jobGuards,
    alreadyBound: ({ bound }: Context, { data }: Delivery<DeviceProbe>) =>
      data.devices.some((device) => bound.includes(device)),
    notBound: ({ bound }: Context, { data }: Delivery<DeviceRemoval>) => !bound.includes(data.device),
    probedMeanwhile: ({ bound }: Context, { data }: Attempt) => bound.includes(data.device),
    mustDefer: (core: Context, { data, port }: Attempt) =>
      data.errno === 'EPROBE_DEFER' || missingSuppliers(port.view, core, data.device).length > 0,
    probeFails: (_: Context, event: Attempt) => !!failureOf(event),
    anyDeferred: ({ deferred }: Context) => deferred.length > 0,
  },
  actions: {
    ...jobActions,
    refuseBound: ({ bound }: Context, { data, port, source }: Delivery<DeviceProbe>) =>
      reply(
        port,
        source,
        refuse('EBUSY', `"${data.devices.find((device) => bound.includes(device))}" has already probed`),
      ),
    refuseUnbound: (_: Context, { data, port, source }: Delivery<DeviceRemoval>) =>
      reply(port, source, refuse('ENODEV', `"${data.device}" has not probed, so there is nothing to remove`)),

    beginProbes({ failures }: Context, { data, port, source }: Delivery<DeviceProbe>) {
      const { devices } = data;
      const errno = !data.callback && data.errno;
      for (const device of devices)
        port.send(port.self, { type: 'device.attempt', data: { device, ...(errno && { errno }) } });
      port.send(port.self, { type: 'device.settled' });
      return {
        request: { ...data, caller: source },
        failures: failures.filter(({ device }) => !devices.includes(device)),
      };
    },
    defer({ deferred }: Context, { data: { device }, port }: Attempt) {
      logProbe(port, device, 'EPROBE_DEFER');
      return { deferred: [...new Set([...deferred, device])] };
    },
    fail({ failures, deferred }: Context, event: Attempt) {
      const { device } = event.data;
      const failure = must(failureOf(event), 'failure');
      logProbe(event.port, device, failure.errno);
      warn(event.port, failure.reason);
      return {
        failures: [...failures, { ...failure, device }],
        deferred: deferred.filter((other) => other !== device),
      };
    },
    /** Any probe that succeeds gives every deferred device another try. */
    bind({ bound, deferred }: Context, { data: { device }, port }: Attempt) {
      logProbe(port, device, '');
      sendAll(port, probeMessages(port.view, device));
      for (const other of deferred)
        if (other !== device) port.send(port.self, { type: 'device.attempt', data: { device: other } });
      return { bound: [device, ...bound], deferred: [] };
    },
    abort({ bound, failures }: Context, { data, port }: Delivery<ProbeAbort>) {
      sendAll(port, abortMessages(port.view, data.device));
      logProbe(port, data.device, data.errno);
      const isDeferred = data.errno === 'EPROBE_DEFER';
      return {
        bound: bound.filter((device) => device !== data.device),
        failures: isDeferred ? failures : [...failures, data],
        deferred: isDeferred ? [data.device] : [],
      };
    },
    finishProbes({ request, failures }: Context, { port }: Delivery) {
      const { caller, devices } = must(request, 'request');
      const failure = failures.find(({ device }) => devices.includes(device));
      reply(port, caller, failure && refuse(failure.errno, failure.reason));
      return { request: null };
    },

    /** Device links unbind a supplier's consumers first, and probe them again when it is back. */
    beginRemoval(core: Context, { data, port, source }: Delivery<DeviceRemoval>) {
      const going = withConsumers(port.view, core, data.device);
      return {
        bound: core.bound.filter((device) => !going.includes(device)),
        deferred: [...core.deferred, ...going.slice(0, -1)],
        job: startJob(
          port,
          source,
          going.flatMap((device) => removalPlan(port.view, device)),
        ),
      };
    },
    finishRemoval({ job }: Context, { port }: Delivery) {
      reply(port, must(job, 'job').caller);
      return { job: null };
    },
  },
  chart: {
    initial: 'idle',
    states: {
      idle: {
        description: 'No probe is deferred.',
        on: settled,
        always: { guard: 'anyDeferred', target: 'deferring' },
      },
      deferring: { description: 'Some devices wait for their suppliers.', on: settled },
      probing: {
        description: 'Drivers probe, and the deferred ones try again, until nothing more changes.',
        on: {
          'device.attempt': [
            { guard: 'probedMeanwhile' },
            { guard: 'mustDefer', actions: 'defer' },
            { guard: 'probeFails', actions: 'fail' },
            { actions: 'bind' },
          ],
          'device.abort': { actions: 'abort' },
          'device.settled': { target: 'idle', actions: 'finishProbes' },
        },
      },
      removing: {
        description: 'A driver lets go of its device.',
        on: { reply: { actions: 'takeReply' } },
        always: { guard: 'jobOver', target: 'idle', actions: 'finishRemoval' },
      },
    },
  },
});
