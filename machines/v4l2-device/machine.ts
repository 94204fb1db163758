import { must } from '../../events/json.js';
import type { BridgeNotification, GroupCall } from '../../events/messages/framework.js';
import type { BridgeRequest } from '../../events/messages/probing.js';
import { refuse } from '../../uapi/errno.js';
import { bridgeName } from '../driver-core/devices.js';
import { jobActions, jobGuards, startJob, type Job } from '../kit/job.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, sendAll, type Delivery } from '../kit/port.js';
import { findEntity } from '../media-device/lookup.js';
import { bridgePlan } from './plans.js';

export interface BridgeContext {
  readonly job: Job | null;
}

const REQUESTS: readonly (BridgeRequest | GroupCall)['type'][] = [
  'bridge.call',
  'bridge.probe_subdev',
  'bridge.remove_subdev',
  'bridge.register_subdev',
  'bridge.unregister_subdev',
  'bridge.register_nodes',
  'bridge.scan_i2c',
];

function onRequest<Transition>(transition: Transition): Record<string, Transition> {
  return Object.fromEntries(REQUESTS.map((type) => [type, transition]));
}

const hearing = { 'bridge.notify': { guard: 'senderIsRegistered', actions: 'notify' } } as const;

/** The bridge driver's v4l2_device. */
export const v4l2Device: Model<BridgeContext> = defineModel({
  id: 'v4l2-device',
  guards: {
    ...jobGuards,
    /** notify() may call other sub-devices meanwhile, and their replies are not the job's. */
    isAwaited: ({ job }: BridgeContext, { source }: Delivery) => job?.awaited?.target === source,
    senderIsRegistered: (_: BridgeContext, { data, port }: Delivery<BridgeNotification>) =>
      !!findEntity(port.view.graph(), data.entity),
  },
  actions: {
    ...jobActions,
    refuse: (_: BridgeContext, { port, source }: Delivery) =>
      reply(port, source, refuse('ENODEV', `the bridge, "${bridgeName(port.view.board)}", has not probed`)),
    begin: (_: BridgeContext, event: Delivery<BridgeRequest | GroupCall>) => ({
      job: startJob(event.port, event.source, bridgePlan(event.port.view, event)),
    }),
    finish({ job }: BridgeContext, { port }: Delivery) {
      const { caller, error } = must(job, 'job');
      reply(port, caller, error ?? {});
      return { job: null };
    },
    notify: (_: BridgeContext, { data, port }: Delivery<BridgeNotification>) =>
      sendAll(port, port.view.driver.notify?.(port.view, data) ?? []),
  },
  chart: {
    initial: 'registered',
    states: {
      unregistered: {
        description: 'The bridge has not probed.',
        on: { ...onRequest({ actions: 'refuse' } as const), 'bridge.register': { target: 'registered' } },
      },
      registered: {
        description: 'Sub-devices can register, be called and notify the bridge.',
        on: {
          ...onRequest({ target: 'calling', actions: 'begin' } as const),
          ...hearing,
          'bridge.unregister': { target: 'unregistered' },
        },
      },
      calling: {
        description: 'The bridge goes through its sub-devices, and waits for each reply.',
        on: { ...hearing, reply: { guard: 'isAwaited', actions: 'takeReply' } },
        always: { guard: 'jobOver', target: 'registered', actions: 'finish' },
      },
    },
  },
});
