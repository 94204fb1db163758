/** A WPF's own pace: when its frames start and end, and what becomes of their interrupts. */
import { hardwareAddress, LOG } from '../../events/address.js';
import { defineModel, type Model } from '../kit/model.js';
import { type Delivery, type Port } from '../kit/port.js';
import { hardwareOf, hasNewList } from '../vsp1-hardware/context.js';
import type { EngineContext, On } from './context.js';

type Update = Partial<EngineContext> | undefined;

const [FRAME_TIMER, INTERRUPT_TIMER] = ['frame', 'interrupt'];

/** The driver leaves the underrun interrupt masked, so it learns of one at the next frame end. */
function handle({ index, listener, underrun }: EngineContext, port: Port, bottomField: boolean): Update {
  if (underrun) port.send(listener, { type: 'engine.underrun' });
  port.send(hardwareAddress(index), { type: 'hw.frame_end', data: { bottomField } });
  return { raised: null, underrun: false };
}

function raise(engine: EngineContext, port: Port, bottomField: boolean): Update {
  if (engine.drop > 0) {
    port.send(LOG, { type: 'engine.interrupt_lost' });
    return { drop: engine.drop - 1 };
  }
  if (engine.raised) return { raised: { bottomField } };
  if (!engine.delayNs) return handle(engine, port, bottomField);
  port.after(INTERRUPT_TIMER, engine.delayNs, port.self, { type: 'engine.late_interrupt' });
  return { raised: { bottomField }, delayNs: 0 };
}

function startFrame({ index, timing, bottomField }: EngineContext, { port }: Delivery): undefined {
  if (timing.interlaced || timing.blankingNs === undefined || hasNewList(hardwareOf(port.view, index)))
    port.send(hardwareAddress(index), { type: 'hw.frame_start', data: { bottomField } });
  if (port.view.pace === 'stepped') port.send(port.self, { type: 'engine.frame_end' });
  else port.after(FRAME_TIMER, timing.activeNs, port.self, { type: 'engine.frame_end' });
}

export const vsp1Engine: Model<EngineContext> = defineModel({
  id: 'vsp1-engine',
  guards: {
    repeats: ({ timing }: EngineContext) => timing.blankingNs !== undefined,
    waitsForSteps: (_: EngineContext, { data, port }: On<'engine.start'>) =>
      data.blankingNs !== undefined && port.view.pace === 'stepped',
  },
  actions: {
    setTiming: (_: EngineContext, { data }: On<'engine.start'>) => ({ timing: data, bottomField: false }),
    startFrame,
    endFrame(engine: EngineContext, { port }: Delivery): Update {
      const { timing, bottomField } = engine;
      if (timing.blankingNs !== undefined)
        port.after(FRAME_TIMER, timing.blankingNs, port.self, { type: 'engine.frame_start' });
      return { ...raise(engine, port, bottomField), bottomField: !!timing.interlaced && !bottomField };
    },
    interrupt: (engine: EngineContext, { data, port }: On<'engine.interrupt'>) =>
      raise(engine, port, data.bottomField),
    handleLate: (engine: EngineContext, { port }: Delivery) =>
      handle(engine, port, !!engine.raised?.bottomField),
    armFault: (_: EngineContext, { data }: On<'engine.fault'>) => data,
    halt(_: EngineContext, { port }: Delivery): Update {
      port.cancel(FRAME_TIMER);
      port.cancel(INTERRUPT_TIMER);
      return { raised: null, underrun: false };
    },
  },
  chart: {
    initial: 'stopped',
    on: {
      'engine.start': [
        { guard: 'waitsForSteps', target: '.stepped', actions: 'setTiming' },
        { target: '.active', actions: ['setTiming', 'startFrame'] },
      ],
      'engine.stop': { target: '.stopped', actions: 'halt' },
      'engine.interrupt': { actions: 'interrupt' },
      'engine.late_interrupt': { actions: 'handleLate' },
      'engine.fault': { actions: 'armFault' },
    },
    states: {
      stopped: { description: 'No frame runs.' },
      active: {
        description: 'A frame or field runs, on the lists that were fetched at its start.',
        on: {
          'engine.frame_end': [
            { guard: 'repeats', target: 'blanking', actions: 'endFrame' },
            { target: 'stopped', actions: 'endFrame' },
          ],
        },
      },
      blanking: {
        description: 'Between two frames: a list that is committed now makes the next one.',
        on: { 'engine.frame_start': { target: 'active', actions: 'startFrame' } },
      },
      stepped: { description: 'A display runs, and its caller steps each fetch and interrupt.' },
    },
  },
});
