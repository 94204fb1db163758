import { without } from '../../events/json.js';
import type { FileCall } from '../../events/messages/calls.js';
import type { FailNextStart } from '../../events/messages/streams.js';
import { answerFrom } from '../kit/ioctl-table.js';
import { jobActions, jobGuards } from '../kit/job.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, type Delivery } from '../kit/port.js';
import { newHandle, type SubdevContext } from './context.js';
import { controlIoctls } from './control-ioctls.js';
import { changeControl } from './control-changes.js';
import { eventIoctls, queueEvent } from './event-ioctls.js';
import { extControlIoctls } from './ext-control-ioctls.js';
import { padIoctls } from './pad-ioctls.js';
import { streamActions, streamGuards } from './streaming.js';
import { timingIoctls } from './timing-ioctls.js';

const switching = [
  { guard: 'refused', actions: 'refuse' },
  { guard: 'driverStarts', target: 'starting', actions: 'callDriver' },
  { guard: 'driverStops', target: 'stopping', actions: 'callDriver' },
  { actions: 'markOnly' },
] as const;

const atRest = {
  'subdev.enable_streams': switching,
  'subdev.disable_streams': switching,
  'subdev.s_stream': switching,
};

const waiting = {
  reply: { actions: 'takeReply' },
  'subdev.enable_streams': { actions: 'refuseReentry' },
  'subdev.disable_streams': { actions: 'refuseReentry' },
  'subdev.s_stream': { actions: 'refuseReentry' },
} as const;

export const subdev: Model<SubdevContext> = defineModel({
  id: 'subdev',
  guards: { ...jobGuards, ...streamGuards },
  actions: {
    ...jobActions,
    ...streamActions,
    changeControl,
    queueEvent,
    open({ name, handles }: SubdevContext, { data, port, source }: Delivery<FileCall>) {
      reply(port, source);
      return { handles: { ...handles, [data.fh]: newHandle(port.view.subdevOps(name)) } };
    },
    close({ handles }: SubdevContext, { data, port, source }: Delivery<FileCall>) {
      reply(port, source);
      return { handles: without(handles, data.fh) };
    },
    armFault(_: SubdevContext, { data, port, source }: Delivery<FailNextStart>) {
      reply(port, source);
      return { failNextStart: data.errno };
    },
    answerIoctl: answerFrom<SubdevContext>(
      { ...padIoctls, ...controlIoctls, ...extControlIoctls, ...eventIoctls, ...timingIoctls },
      ({ name }) => name,
    ),
  },
  chart: {
    initial: 'idle',
    on: {
      open: { actions: 'open' },
      close: { actions: 'close' },
      'subdev.fail_next_start': { actions: 'armFault' },
      'subdev.control': { actions: 'changeControl' },
      'subdev.event': { actions: 'queueEvent' },
      '*': { actions: 'answerIoctl' },
    },
    states: {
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
