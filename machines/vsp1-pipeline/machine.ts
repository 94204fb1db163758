import { defineModel, type Model } from '../kit/model.js';
import { countUnderrun } from '../vsp1-engine/context.js';
import type { M2mContext } from './context.js';
import { frameActions, frameGuards } from './frames.js';
import { streamActions, streamGuards } from './streaming.js';

const crash = { guard: 'cannotRun', actions: 'reportCrash' } as const;
const leaveAtOnce = { actions: ['beginStop', 'finishStop'] } as const;

export const vsp1Pipeline: Model<M2mContext> = defineModel({
  id: 'vsp1-pipeline',
  guards: { ...frameGuards, ...streamGuards },
  actions: { ...frameActions, ...streamActions, countUnderrun },
  chart: {
    initial: 'unbuilt',
    on: {
      'm2m.get': { actions: 'hold' },
      'm2m.put': [{ guard: 'lastReference', target: '.unbuilt', actions: 'release' }, { actions: 'release' }],
      'm2m.start_streaming': [{ guard: 'streamBodyLost', actions: 'refuseStart' }, { actions: 'startNode' }],
      'm2m.buffer': { actions: 'takeBuffer' },
      'm2m.ready': [crash, { actions: 'commitFrame' }],
      'm2m.stop_streaming': [
        { guard: 'endsStream', target: '.stopping', actions: ['beginStop', 'awaitFrameEnd'] },
        leaveAtOnce,
      ],
      'engine.underrun': { actions: 'countUnderrun' },
    },
    states: {
      unbuilt: {
        description: 'No node that leads to this WPF has had STREAMON.',
        on: { 'm2m.get': { target: 'stopped', actions: 'hold' } },
      },
      stopped: {
        description: 'No frame runs. One starts when every node streams and has a buffer.',
        on: {
          'm2m.ready': [crash, { target: 'running', actions: ['commitFrame', 'startHardware'] }],
          'm2m.stop_streaming': [
            { guard: 'endsStream', actions: ['beginStop', 'endStream', 'finishStop'] },
            leaveAtOnce,
          ],
        },
      },
      running: {
        description: 'The hardware works on a frame.',
        on: { 'dlm.completed': { target: 'stopped', actions: ['completeFrame', 'runIfReady'] } },
      },
      stopping: {
        description: 'STREAMOFF sleeps until the frame ends. If it never does, no other frame can start.',
        on: {
          'dlm.completed': { target: 'stopped', actions: ['completeFrame', 'endStream', 'finishStop'] },
          'm2m.timeout': { actions: ['warnTimeout', 'endStream', 'finishStop'] },
        },
      },
    },
  },
});
