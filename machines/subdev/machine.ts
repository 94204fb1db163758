import type { Keep } from '../../events/messages/framework.js';
import type { FailNextStart } from '../../events/messages/streams.js';
import { jobActions, jobGuards } from '../kit/job.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, type Delivery } from '../kit/port.js';
import { callActions, callGuards } from './calls.js';
import type { SubdevContext } from './context.js';
import { changeControl } from './control-changes.js';
import { queueEvent } from './event-ioctls.js';
import { frameActions } from './frames.js';
import { lifeActions } from './life-cycle.js';
import { useLock } from './locks.js';
import { streamActions, streamGuards } from './streaming.js';

const switching = [
  { guard: 'stateLockHeld', actions: 'refuseLocked' },
  { guard: 'refused', actions: 'refuse' },
  { guard: 'driverStarts', target: 'starting', actions: 'callDriver' },
  { guard: 'driverStops', target: 'stopping', actions: 'callDriver' },
  { actions: 'markOnly' },
] as const;

const atRest = {
  'subdev.enable_streams': switching,
  'subdev.disable_streams': switching,
  'subdev.s_stream': switching,
  'subdev.unregister': { target: 'unregistered', actions: 'unregister' },
} as const;

const unreachable = {
  'subdev.enable_streams': { actions: 'refuseAbsent' },
  'subdev.disable_streams': { actions: 'refuseAbsent' },
  'subdev.s_stream': { actions: 'refuseAbsent' },
  'subdev.call': { actions: 'refuseAbsent' },
} as const;

const waiting = {
  reply: { actions: 'takeReply' },
  'subdev.enable_streams': { actions: 'refuseReentry' },
  'subdev.disable_streams': { actions: 'refuseReentry' },
  'subdev.s_stream': { actions: 'refuseReentry' },
} as const;

export const subdev: Model<SubdevContext> = defineModel({
  id: 'subdev',
  guards: { ...jobGuards, ...streamGuards, ...callGuards },
  actions: {
    ...jobActions,
    ...streamActions,
    changeControl,
    queueEvent,
    useLock,
    ...lifeActions,
    ...callActions,
    ...frameActions,
    keep: (_: SubdevContext, { data }: Delivery<Keep>) => data,
    armFault(_: SubdevContext, { data, port, source }: Delivery<FailNextStart>) {
      reply(port, source);
      return { failNextStart: data.errno };
    },
  },
  chart: {
    initial: 'idle',
    on: {
      open: { actions: 'open' },
      close: { actions: 'close' },
      'subdev.fail_next_start': { actions: 'armFault' },
      'subdev.control': { actions: 'changeControl' },
      'subdev.event': { actions: 'queueEvent' },
      'subdev.keep': { actions: 'keep' },
      'subdev.lock': { actions: 'useLock' },
      'subdev.signal': { actions: 'changeSignal' },
      'subdev.frame_start': { actions: 'startFrame' },
      'subdev.call': { actions: 'answerOperation' },
      '*': [
        { guard: 'wouldBlock', actions: 'refuseBlocked' },
        { guard: 'isFileCall', actions: 'answerIoctl' },
      ],
    },
    states: {
      absent: {
        description: 'Its driver has not probed.',
        on: { ...unreachable, 'subdev.probe': { target: 'unregistered' } },
      },
      unregistered: {
        description: 'Its driver has probed, but no bridge has it: no entity, and no node.',
        on: {
          ...unreachable,
          'subdev.register': { target: 'idle' },
          'subdev.remove': { target: 'absent', actions: 'forget' },
        },
      },
      idle: {
        description: 'No stream is enabled.',
        on: atRest,
        always: { guard: 'anyStreamOn', target: 'streaming' },
      },
      starting: {
        description: 'The driver starts what lies upstream, and waits for each reply.',
        on: waiting,
        always: [
          { guard: 'mustRollBack', target: 'rollingBack', actions: 'rollBack' },
          { guard: 'jobFailed', target: 'idle', actions: 'finish' },
          { guard: 'jobOver', target: 'streaming', actions: 'finish' },
        ],
      },
      rollingBack: {
        description: 'A start failed partway: what had started is stopped again.',
        on: waiting,
        always: { guard: 'jobOver', target: 'idle', actions: 'finish' },
      },
      streaming: {
        description: 'At least one stream is enabled.',
        on: atRest,
        always: { guard: 'noStreamOn', target: 'idle' },
      },
      stopping: {
        description: 'The driver stops what lies upstream.',
        on: waiting,
        always: { guard: 'jobOver', target: 'idle', actions: 'finish' },
      },
    },
  },
});
