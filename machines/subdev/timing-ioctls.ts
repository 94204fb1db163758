import { isObject } from '../../events/json.js';
import { isError, refuse } from '../../uapi/errno.js';
import { MAX_EDID_BLOCKS } from '../../uapi/ioctls/timings.js';
import { STD_525_60 } from '../../uapi/timings.js';
import type { IoctlContext, IoctlTable, Outcome } from '../kit/ioctl-table.js';
import type { SubdevContext } from './context.js';
import { callOperation } from './operations.js';
import { readOnlyRefusal } from './pad-ioctls.js';
import { framePeriodOf } from './receiver.js';
import { listedStandards } from './timing-operations.js';

type Handler = <Ask>(call: IoctlContext<SubdevContext>, ask: Ask) => Outcome<SubdevContext, Ask>;

/** An ioctl that is no more than a call of one operation. */
export function calling(op: string): Handler {
  return ({ context, port }, ask) =>
    callOperation(port, context, op, ask) as Outcome<SubdevContext, typeof ask>;
}

/** A read-only node refuses these before the core looks for the operation. */
function setting(op: string): Handler {
  return (call, ask) => readOnlyRefusal(call) ?? calling(op)(call, ask);
}

/** A read-only node takes these too. */
function edidIoctl(op: string): IoctlTable<SubdevContext>['VIDIOC_G_EDID'] {
  return (call, ask) =>
    ask.blocks > MAX_EDID_BLOCKS
      ? refuse('EINVAL', `an EDID has at most ${MAX_EDID_BLOCKS} blocks, not ${ask.blocks}`)
      : calling(op)(call, ask);
}

export const timingIoctls: IoctlTable<SubdevContext> = {
  VIDIOC_G_EDID: edidIoctl('pad.get_edid'),
  VIDIOC_S_EDID: edidIoctl('pad.set_edid'),
  VIDIOC_SUBDEV_G_STD: calling('video.g_std'),
  VIDIOC_SUBDEV_S_STD: setting('video.s_std'),
  VIDIOC_SUBDEV_QUERYSTD: calling('video.querystd'),
  VIDIOC_SUBDEV_G_DV_TIMINGS: calling('pad.g_dv_timings'),
  VIDIOC_SUBDEV_S_DV_TIMINGS: setting('pad.s_dv_timings'),
  VIDIOC_SUBDEV_QUERY_DV_TIMINGS: calling('pad.query_dv_timings'),
  VIDIOC_SUBDEV_ENUM_DV_TIMINGS: calling('pad.enum_dv_timings'),
  VIDIOC_SUBDEV_DV_TIMINGS_CAP: calling('pad.dv_timings_cap'),

  /** Alone among these, it gives EINVAL rather than ENOTTY where the driver lacks the operation. */
  VIDIOC_SUBDEV_ENUMSTD({ context, port }, { index }) {
    const norms = callOperation(port, context, 'video.g_tvnorms', {});
    if (isError(norms)) return refuse('EINVAL', norms.reason);
    const supported = Number(isObject(norms.out) && norms.out.std);
    if (!supported) return refuse('ENODATA', `"${context.name}" has no analogue standards`);
    const listed = listedStandards(supported)[index];
    if (!listed) return refuse('EINVAL', `"${context.name}" lists no standard at index ${index}`);
    const [name, id] = listed;
    return {
      out: { index, id, name, frameperiod: framePeriodOf(id), framelines: id & STD_525_60 ? 525 : 625 },
    };
  },
};
