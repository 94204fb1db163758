/** Starting a frame, and handing its buffers back. */
import { poolAddress, videoAddress } from '../../events/address.js';
import { must } from '../../events/json.js';
import { commitBatch, type Batch } from '../dl-manager/batch.js';
import { reportViolation, type Delivery, type Port } from '../kit/port.js';
import { managerOf } from '../dl-manager/context.js';
import { engineAddress } from '../vsp1-engine/context.js';
import { formatAt } from '../vsp1-entities/pad-rules.js';
import { isTable, waitingBody } from '../vsp1-entities/tables.js';
import { deviceOf, isHistogram, nodeName, type Unit } from '../vsp1-entities/unit.js';
import { frameWrites, partitionWrites } from '../vsp1-entities/writes.js';
import { streamPool, type M2mContext, type StreamSetup } from './context.js';
import { layoutOf, refreshed } from './stages.js';

type Update = Partial<M2mContext> | undefined;

/** The driver does not say how fast the hardware is, so this is assumed: 500 million output pixels a second. */
const NS_PER_PIXEL = 2;
const SHORTEST_FRAME_NS = 100_000;

/** Notes that the unit has this buffer for the next frame. */
export function withReady(m2m: M2mContext, unit: string, buffer: number | undefined): M2mContext {
  if (buffer === undefined) return m2m;
  const ready = m2m.ready.includes(unit) ? m2m.ready : [...m2m.ready, unit];
  return { ...m2m, current: { ...m2m.current, [unit]: buffer }, ready };
}

export function runIfReady(m2m: M2mContext, { port }: Pick<Delivery, 'port'>): undefined {
  const { inputs, output } = must(m2m.built, 'pipeline');
  if ([...inputs, output].every((unit) => m2m.ready.includes(unit)))
    port.send(port.self, { type: 'm2m.ready' });
}

function tableBodies(port: Port, { stages }: StreamSetup): NonNullable<Batch['bodies']> {
  return stages.flatMap(({ unit: { type } }) => {
    const body = isTable(type) ? waitingBody(port.view, type) : undefined;
    return body === undefined ? [] : [{ pool: poolAddress(type), body, givenUp: true }];
  });
}

/** The first list has what changes by the frame, and each partition after the first has a list of its own. */
function commitFrame(m2m: M2mContext, { port }: Delivery): Update {
  const stream = must(m2m.stream, 'stream set-up');
  const stages = stream.stages.map((stage) => refreshed(port.view, stage, m2m.current[stage.unit.name]));
  const layout = layoutOf(port.view, must(m2m.built, 'pipeline'), stages);
  const [first = [], ...chain] = stream.partitions.map((strips) =>
    stages.flatMap((stage, position) => partitionWrites(stage, layout, must(strips[position], 'strip'))),
  );
  const committed = commitBatch(port, m2m.index, {
    writes: [...stages.flatMap((stage) => frameWrites(stage, layout)), ...first],
    bodies: [
      ...(stream.sent ? [] : [{ pool: streamPool(m2m.index), body: 0 }]),
      ...tableBodies(port, stream),
    ],
    chain,
  });
  return committed ? { ready: [], stream: stream.sent ? stream : { ...stream, sent: true } } : undefined;
}

function finishBuffer(port: Port, unit: Unit, index: number | undefined, sequence: number): void {
  const target = videoAddress(nodeName(deviceOf(port.view.board), unit));
  if (index !== undefined) port.send(target, { type: 'buffer.done', data: { index, sequence } });
}

/** Histograms first, then the inputs and the output. A histogram with no buffer queued is lost. */
function completeFrame(before: M2mContext, { port }: Delivery): Update {
  const { units, inputs, output } = must(before.built, 'pipeline');
  const device = deviceOf(port.view.board);
  for (const unit of device.units) {
    if (!isHistogram(unit) || !units.includes(unit.name)) continue;
    const { started, queued } = port.view.queue(nodeName(device, unit));
    if (started) finishBuffer(port, unit, queued[0], before.sequence);
  }
  let m2m = before;
  for (const unit of device.units) {
    const queue = m2m.queues[unit.name];
    if (!queue || (unit.name !== output && !inputs.includes(unit.name))) continue;
    finishBuffer(port, unit, queue[0], before.sequence);
    m2m = withReady({ ...m2m, queues: { ...m2m.queues, [unit.name]: queue.slice(1) } }, unit.name, queue[1]);
  }
  return { ...m2m, sequence: before.sequence + 1 };
}

export const frameGuards = {
  cannotRun: ({ index, stream }: M2mContext, { port }: Delivery): boolean =>
    !stream || managerOf(port.view, index).free.length === 0,
};

export const frameActions = {
  commitFrame,
  completeFrame,
  runIfReady,

  startHardware({ index, built, stream }: M2mContext, { port }: Delivery): undefined {
    const output = stream?.stages.find(({ unit }) => unit.name === built?.output);
    const { width, height } = formatAt(must(output, 'output').state, 0);
    const activeNs = Math.max(width * height * NS_PER_PIXEL, SHORTEST_FRAME_NS);
    port.send(engineAddress(index), { type: 'engine.start', data: { activeNs } });
  },

  /** A frame that ends during STREAMOFF marks the stopping node as ready again, and nothing clears the mark. */
  reportCrash(m2m: M2mContext, event: Delivery): Update {
    if (m2m.stream) return commitFrame(m2m, event);
    const reason = `a buffer starts a frame on wpf.${m2m.index} after another node has stopped, and the driver follows a null stream body; stop every node before queuing more`;
    return reportViolation(event.port, 'run-after-stop', reason);
  },
};
