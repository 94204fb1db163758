import type { PadRef } from '../../events/board-description.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { Fraction } from '../../uapi/ioctls/ioctl.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { WHICH } from '../../uapi/subdev.js';
import type { PadAnswer, PadOp, SubdevCall } from '../driver/subdev-ops.js';
import type { BoardView } from '../driver/view.js';
import { padText } from '../media-device/graph.js';
import { activeCall } from './context.js';
import { EMPTY_CONFIG, findConfig } from './state.js';

export interface PadAsk {
  readonly which: number;
  readonly pad: number;
  readonly stream: number;
}

function askRefusal(
  { entity, state, view }: SubdevCall,
  { which, pad, stream }: PadAsk,
): KernelError | undefined {
  const where = padText({ entity: entity.name, pad });
  if (which !== WHICH.TRY && which !== WHICH.ACTIVE)
    return refuse('EINVAL', `which is ${which}: neither TRY (0) nor ACTIVE (1)`);
  if (pad >= Math.max(entity.pads.length, 1)) return refuse('EINVAL', `"${entity.name}" has no pad ${pad}`);
  if (view.subdevOps(entity.name).streams)
    return findConfig(state, pad, stream)
      ? undefined
      : refuse('EINVAL', `no active route uses stream ${stream} of ${where}`);
  if (stream !== 0) return refuse('EINVAL', `${where} has only stream 0, not ${stream}`);
  if (which === WHICH.TRY && entity.pads.length === 0)
    return refuse('EINVAL', `"${entity.name}" has no pads, so no TRY state`);
  return undefined;
}

/** v4l2_subdev_call() for a pad operation: a missing operation is noticed before a bad argument. */
export function callPadOp<Ask extends PadAsk>(
  call: SubdevCall,
  op: PadOp<Ask> | undefined,
  ask: Ask,
): PadAnswer<Ask> | KernelError {
  if (!op)
    return refuse('ENOIOCTLCMD', `the driver of "${call.entity.name}" does not implement this operation`);
  return askRefusal(call, ask) ?? op(call, ask);
}

/** The format that the driver reports for a stream, if it reports one. */
export function activeFormat(view: BoardView, { entity, pad }: PadRef, stream = 0): BusFormat | undefined {
  const ask = { which: WHICH.ACTIVE, pad, stream, format: EMPTY_CONFIG.format };
  const answer = callPadOp(activeCall(view, view.subdev(entity)), view.subdevOps(entity).getFormat, ask);
  return isError(answer) ? undefined : answer.out?.format;
}

/** A receiver's comes from its timings, whether or not its driver reports it. */
export function activeInterval(view: BoardView, { entity, pad }: PadRef, stream = 0): Fraction | undefined {
  const { receiver, active } = view.subdev(entity);
  if (receiver) return findConfig(active, pad, stream)?.interval;
  const ask = { which: WHICH.ACTIVE, pad, stream, interval: EMPTY_CONFIG.interval };
  const answer = callPadOp(activeCall(view, view.subdev(entity)), view.subdevOps(entity).getInterval, ask);
  return isError(answer) ? undefined : answer.out?.interval;
}
