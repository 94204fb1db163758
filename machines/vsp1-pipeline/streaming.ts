/** The nodes of a pipeline start one by one. The last to start sets the stream up, and the first to stop ends it. */
import { must, without } from '../../events/json.js';
import { refuse } from '../../uapi/errno.js';
import { poolAt } from '../body-pool/context.js';
import { reply, warn, type Delivery, type Port } from '../kit/port.js';
import { engineAddress, PATIENCE_NS, type On } from '../vsp1-engine/context.js';
import { partitionsOf } from '../vsp1-entities/partitions.js';
import { streamWrites } from '../vsp1-entities/writes.js';
import { streamPool, unbuilt, type M2mContext, type StreamSetup } from './context.js';
import { runIfReady, withReady } from './frames.js';
import { layoutOf, stagesOf } from './stages.js';

type Update = Partial<M2mContext> | undefined;

const STOP_TIMER = 'stop';

/** How many nodes have yet to start. */
const missing = ({ built, queues }: M2mContext): number =>
  must(built, 'pipeline').inputs.length + 1 - Object.keys(queues).length;

function setUpStream({ index, built }: M2mContext, port: Port): StreamSetup {
  const stages = stagesOf(port, must(built, 'pipeline'));
  const layout = layoutOf(port.view, must(built, 'pipeline'), stages);
  const writes = stages.flatMap((stage) => streamWrites(stage, layout));
  port.send(streamPool(index), { type: 'body.get' });
  port.send(streamPool(index), { type: 'body.write', data: { body: 0, writes } });
  return { stages, partitions: partitionsOf(layout), sent: false };
}

export const streamGuards = {
  lastReference: ({ references }: M2mContext): boolean => references === 1,
  endsStream: (m2m: M2mContext): boolean => missing(m2m) === 0,
  streamBodyLost: (m2m: M2mContext, { port }: Delivery): boolean =>
    missing(m2m) === 1 && poolAt(port.view, streamPool(m2m.index)).free.length === 0,
};

export const streamActions = {
  hold({ built, references }: M2mContext, { data, port, source }: On<'m2m.get'>): Update {
    reply(port, source);
    return { built: built ?? data, references: references + 1 };
  },

  release({ index, references }: M2mContext, { port, source }: Delivery): Update {
    reply(port, source);
    return references > 1 ? { references: references - 1 } : unbuilt(index);
  },

  refuseStart({ index }: M2mContext, { port, source }: Delivery): Update {
    const reason = `the one stream body of wpf.${index} is still in a display list whose frame end never came`;
    return reply(port, source, refuse('ENOMEM', reason));
  },

  startNode(before: M2mContext, event: On<'m2m.start_streaming'>): Update {
    const { unit, buffers } = event.data;
    let m2m = withReady({ ...before, queues: { ...before.queues, [unit]: buffers } }, unit, buffers[0]);
    if (missing(m2m) === 0) {
      m2m = { ...m2m, stream: setUpStream(m2m, event.port) };
      runIfReady(m2m, event);
    }
    reply(event.port, event.source);
    return m2m;
  },

  takeBuffer(before: M2mContext, event: On<'m2m.buffer'>): Update {
    const { unit, index } = event.data;
    const waiting = before.queues[unit] ?? [];
    const queues = { ...before.queues, [unit]: [...waiting, index] };
    if (waiting.length > 0) return { queues };
    const m2m = withReady({ ...before, queues }, unit, index);
    runIfReady(m2m, event);
    return m2m;
  },

  beginStop: ({ ready }: M2mContext, { data: { unit }, source }: On<'m2m.stop_streaming'>): Update => ({
    ready: ready.filter((other) => other !== unit),
    stopper: { caller: source, unit },
  }),

  awaitFrameEnd: (_: M2mContext, { port }: Delivery): undefined =>
    void port.after(STOP_TIMER, PATIENCE_NS, port.self, { type: 'm2m.timeout' }),

  warnTimeout: ({ index }: M2mContext, { port }: Delivery): Update =>
    warn(port, `pipeline stop timeout: wpf.${index} reported no frame end within ${PATIENCE_NS / 1e6} ms`),

  endStream({ index, stream }: M2mContext, { port }: Delivery): Update {
    port.cancel(STOP_TIMER);
    port.send(engineAddress(index), { type: 'engine.stop' });
    if (stream) port.send(streamPool(index), { type: 'body.put', data: { body: 0 } });
    return { stream: null };
  },

  finishStop({ queues, stopper }: M2mContext, { port }: Delivery): Update {
    if (!stopper) return undefined;
    reply(port, stopper.caller);
    return { queues: without(queues, stopper.unit), stopper: null };
  },
};
