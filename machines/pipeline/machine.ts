import type { PadRef } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import type { PipelineInvalid, PipelineRequest, PipelineValid } from '../../events/messages/streams.js';
import { refuse } from '../../uapi/errno.js';
import type { ActorIndex } from '../driver/view.js';
import { defineModel, type Model } from '../kit/model.js';
import { reply, warn, type Delivery } from '../kit/port.js';
import { pipelineFaults } from './validate.js';
import { padKey, pipelinePads } from './walk.js';

export interface PipelineContext {
  /** Empty unless running. */
  readonly pads: readonly PadRef[];
  readonly startCount: number;
  /** Who waits for the verdict. */
  readonly caller: string | null;
}

export const IDLE_PIPELINE: PipelineContext = { pads: [], startCount: 0, caller: null };

export const PIPELINES_BY_PAD: ActorIndex<PipelineContext> = {
  machine: 'pipeline',
  keysOf: ({ pads }) => pads.map(padKey),
};

type Request = Delivery<PipelineRequest>;

export const pipeline: Model<PipelineContext> = defineModel({
  id: 'pipeline',
  guards: {
    heldByAnother(_: PipelineContext, { data, port }: Request) {
      return (port.view.pipelineOf({ entity: data.node, pad: 0 }) ?? port.self) !== port.self;
    },
    lastUser: ({ startCount }: PipelineContext) => startCount === 1,
  },
  actions: {
    refuseHeld(_: PipelineContext, { data, port, source }: Request) {
      const reason = `"${data.node}" is already part of another running pipeline`;
      warn(port, reason);
      return reply(port, source, refuse('EINVAL', reason));
    },
    validate(_: PipelineContext, { data, port, source }: Request) {
      const pads = pipelinePads(port.view, { entity: data.node, pad: 0 });
      const [fault] = pipelineFaults(port.view, pads);
      port.send(
        port.self,
        fault ? { type: 'pipeline.invalid', data: fault } : { type: 'pipeline.valid', data: { pads } },
      );
      return { caller: source };
    },
    claimPads({ caller }: PipelineContext, { data, port }: Delivery<PipelineValid>) {
      reply(port, must(caller, 'caller'));
      return { pads: data.pads, startCount: 1, caller: null };
    },
    reportFault({ caller }: PipelineContext, { data, port }: Delivery<PipelineInvalid>) {
      reply(port, must(caller, 'caller'), refuse(data.errno, data.reason));
      return IDLE_PIPELINE;
    },
    join({ startCount }: PipelineContext, { port, source }: Request) {
      reply(port, source);
      return { startCount: startCount + 1 };
    },
    leave({ startCount }: PipelineContext, { port, source }: Request) {
      reply(port, source);
      return startCount > 1 ? { startCount: startCount - 1 } : IDLE_PIPELINE;
    },
    warnNotStarted(_: PipelineContext, { data, port, source }: Request) {
      warn(port, `"${data.node}" stops a pipeline that is not running`);
      return reply(port, source);
    },
  },
  chart: {
    initial: 'idle',
    states: {
      idle: {
        description: 'Holds no pads.',
        on: {
          'pipeline.start': [
            { guard: 'heldByAnother', actions: 'refuseHeld' },
            { target: 'validating', actions: 'validate' },
          ],
          'pipeline.stop': { actions: 'warnNotStarted' },
        },
      },
      validating: {
        description: 'Walks the graph from the node, and checks every link stream by stream.',
        on: {
          'pipeline.valid': { target: 'running', actions: 'claimPads' },
          'pipeline.invalid': { target: 'idle', actions: 'reportFault' },
        },
      },
      running: {
        description: 'Holds its pads. Further nodes join it, and nothing is validated again.',
        on: {
          'pipeline.start': [{ guard: 'heldByAnother', actions: 'refuseHeld' }, { actions: 'join' }],
          'pipeline.stop': [{ guard: 'lastUser', target: 'idle', actions: 'leave' }, { actions: 'leave' }],
        },
      },
    },
  },
});
