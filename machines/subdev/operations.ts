/** v4l2_subdev_call(): a sub-device's operations by category and name, as other drivers call them. */
import { LOG } from '../../events/address.js';
import { own, type Json } from '../../events/json.js';
import { isError, refuse } from '../../uapi/errno.js';
import { SUBDEV_IOCTLS } from '../../uapi/ioctls/subdev.js';
import { struct, u32, type Field } from '../../uapi/struct.js';
import { zeroFilled } from '../../uapi/struct-values.js';
import { WHICH } from '../../uapi/subdev.js';
import type { PadOp, SubdevOps } from '../driver/subdev-ops.js';
import type { Outcome } from '../kit/ioctl-table.js';
import type { Port } from '../kit/port.js';
import { activeCall, type SubdevContext } from './context.js';
import { EDID_OPERATIONS } from './edid.js';
import { frameDescOf } from './frame-desc.js';
import { isHeld, reportDeadlock, tellUnder } from './locks.js';
import { operation, type CoreOperation } from './operation.js';
import { callPadOp, type PadAsk } from './pad-ops.js';
import { TIMING_OPERATIONS } from './timing-operations.js';

export const OPERATION_NAME = /^(core|tuner|audio|video|vbi|ir|sensor|pad)\.\w+$/;

/** No file handle is involved, so TRY works on a fresh state that is then thrown away. */
function padOperation<Ask extends PadAsk>(
  { argument }: { readonly argument: Field<Ask> },
  pick: (ops: SubdevOps) => PadOp<Ask> | undefined,
): CoreOperation {
  const run = operation(argument, (call, ask) => {
    const ops = call.view.subdevOps(call.entity.name);
    const isTry = ask.which === WHICH.TRY;
    const answer = callPadOp(isTry ? { ...call, state: ops.initState() } : call, pick(ops), ask);
    return isError(answer)
      ? answer
      : { ...answer, out: { ...ask, ...answer.out }, ...(isTry && { state: undefined }) };
  });
  return { ...run, locksState: true };
}

export const CORE_OPERATIONS: Readonly<Record<string, CoreOperation>> = {
  ...TIMING_OPERATIONS,
  ...EDID_OPERATIONS,
  'pad.get_fmt': padOperation(SUBDEV_IOCTLS.VIDIOC_SUBDEV_G_FMT, (ops) => ops.getFormat),
  'pad.set_fmt': padOperation(SUBDEV_IOCTLS.VIDIOC_SUBDEV_S_FMT, (ops) => ops.setFormat),
  'pad.get_selection': padOperation(SUBDEV_IOCTLS.VIDIOC_SUBDEV_G_SELECTION, (ops) => ops.getSelection),
  'pad.set_selection': padOperation(SUBDEV_IOCTLS.VIDIOC_SUBDEV_S_SELECTION, (ops) => ops.setSelection),
  'pad.get_frame_interval': padOperation(
    SUBDEV_IOCTLS.VIDIOC_SUBDEV_G_FRAME_INTERVAL,
    (ops) => ops.getInterval,
  ),
  'pad.set_frame_interval': padOperation(
    SUBDEV_IOCTLS.VIDIOC_SUBDEV_S_FRAME_INTERVAL,
    (ops) => ops.setInterval,
  ),
  'pad.enum_mbus_code': padOperation(SUBDEV_IOCTLS.VIDIOC_SUBDEV_ENUM_MBUS_CODE, (ops) => ops.enumCode),
  'pad.enum_frame_size': padOperation(SUBDEV_IOCTLS.VIDIOC_SUBDEV_ENUM_FRAME_SIZE, (ops) => ops.enumSize),
  'pad.enum_frame_interval': padOperation(
    SUBDEV_IOCTLS.VIDIOC_SUBDEV_ENUM_FRAME_INTERVAL,
    (ops) => ops.enumInterval,
  ),
  'pad.get_frame_desc': operation(struct({ pad: u32 }), ({ view, entity }, { pad }) => {
    const out = frameDescOf(view, { entity: entity.name, pad });
    return isError(out) ? out : { out };
  }),
  'core.log_status': operation(struct({}), (call) => {
    const lines = call.view.subdevOps(call.entity.name).logStatus?.(call);
    return lines && { tell: [{ target: LOG, message: { type: 'status', data: { lines } } }] };
  }),
};

/** The driver's own `operations` come first. One that neither it nor the core has gives ENOIOCTLCMD. */
export function callOperation(
  port: Port,
  subdev: SubdevContext,
  op: string,
  given: unknown,
): Outcome<SubdevContext, unknown> {
  const core = own(CORE_OPERATIONS, op);
  if (core?.locksState && isHeld(port, subdev, 'state')) return reportDeadlock(port, subdev, 'state', op);
  const call = activeCall(port.view, subdev);
  const argument = core ? zeroFilled(core.argument, given) : given;
  const custom = own(port.view.subdevOps(subdev.name).operations, op);
  const result = custom ? custom(call, (argument ?? null) as Json) : core?.run(call, argument);
  if (!result) return refuse('ENOIOCTLCMD', `the driver of "${subdev.name}" has no operation ${op}`);
  if (isError(result)) return result;
  tellUnder(port, core?.locksState && 'state', result.tell);
  const { out, state = subdev.active, kept = subdev.kept } = result;
  return { out, update: { active: state, kept, ...('receiver' in result && { receiver: result.receiver }) } };
}
