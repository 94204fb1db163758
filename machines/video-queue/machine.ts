import { answerFrom } from '../kit/ioctl-table.js';
import { jobActions, jobGuards } from '../kit/job.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, type Delivery } from '../kit/port.js';
import { allocationIoctls } from './allocation.js';
import { bufferIoctls } from './buffers.js';
import { initialQueue, type QueueContext } from './context.js';
import { formatIoctls } from './format-ioctls.js';
import { frameActions } from './frames.js';
import { nodeIoctls } from './node-ioctls.js';
import { handleActions, priorityIoctls } from './priority.js';
import { sharingCalls } from './sharing.js';
import { streamActions, streamGuards } from './streaming.js';

const atRest = {
  VIDIOC_STREAMON: [
    { guard: 'refused', actions: 'refuse' },
    { target: 'starting', actions: 'beginStart' },
  ],
  VIDIOC_STREAMOFF: [
    { guard: 'refused', actions: 'refuse' },
    { target: 'stopping', actions: 'beginStop' },
  ],
  close: [
    { guard: 'ownerCloses', target: 'stopping', actions: ['dropHandle', 'beginStop', 'disown'] },
    { actions: ['dropHandle', 'accept'] },
  ],
} as const;

const waiting = { reply: { actions: 'takeReply' } } as const;

export const videoQueue: Model<QueueContext> = defineModel({
  id: 'video-queue',
  guards: { ...jobGuards, ...streamGuards },
  actions: {
    ...jobActions,
    ...streamActions,
    ...frameActions,
    ...handleActions,
    accept: (_: QueueContext, { port, source }: Delivery) => reply(port, source),
    reset: ({ name }: QueueContext, { port: { view } }: Delivery) =>
      initialQueue(view.entity(name), view.videoOps(name)),
    answerIoctl: answerFrom<QueueContext>(
      {
        ...nodeIoctls,
        ...priorityIoctls,
        ...formatIoctls,
        ...allocationIoctls,
        ...bufferIoctls,
        ...sharingCalls,
      },
      ({ name }) => name,
    ),
  },
  chart: {
    initial: 'idle',
    on: {
      open: { actions: ['addHandle', 'accept'] },
      'video.reset': { actions: 'reset' },
      'buffer.done': { actions: 'completeBuffer' },
      '*': { actions: 'answerIoctl' },
    },
    states: {
      idle: {
        description: 'No buffers; the format can change.',
        on: atRest,
        always: { guard: 'hasBuffers', target: 'ready' },
      },
      ready: {
        description: 'One file handle owns the buffers.',
        on: atRest,
        always: [
          { guard: 'driverStarted', target: 'streaming' },
          { guard: 'streamIsOn', target: 'waitingForBuffers' },
          { guard: 'hasNoBuffers', target: 'idle' },
        ],
      },
      starting: {
        description: 'The driver starts the pipeline, then what lies upstream.',
        on: waiting,
        always: [
          { guard: 'mustRollBack', target: 'rollingBack', actions: 'rollBack' },
          { guard: 'jobOver', target: 'ready', actions: 'finishStart' },
        ],
      },
      rollingBack: {
        description: 'The start failed partway: what had started is stopped again.',
        on: waiting,
        always: { guard: 'jobOver', target: 'ready', actions: 'finishStart' },
      },
      waitingForBuffers: {
        description: 'STREAMON succeeded, but the driver starts only once enough buffers are queued.',
        on: {
          ...atRest,
          VIDIOC_QBUF: [
            { guard: 'lastNeededBuffer', target: 'starting', actions: 'beginLateStart' },
            { actions: 'answerIoctl' },
          ],
        },
      },
      streaming: {
        description: 'The driver fills or drains buffers.',
        on: { ...atRest, frame: { actions: 'captureFrame' } },
      },
      stopping: {
        description: 'The driver stops, and every buffer goes back to user space.',
        on: waiting,
        always: { guard: 'jobOver', target: 'ready', actions: 'finishStop' },
      },
    },
  },
});
