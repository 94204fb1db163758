/** The calls that a sub-device answers at once: ioctls on its node, and operations for other drivers. */
import { must } from '../../events/json.js';
import type { IoctlCall } from '../../events/messages/calls.js';
import type { OperationCall } from '../../events/messages/framework.js';
import { isIoctl } from '../../uapi/ioctls/index.js';
import { answerFrom, type IoctlTable } from '../kit/ioctl-table.js';
import { reply, type Delivery } from '../kit/port.js';
import type { SubdevContext } from './context.js';
import { controlIoctls } from './control-ioctls.js';
import { eventIoctls } from './event-ioctls.js';
import { extControlIoctls } from './ext-control-ioctls.js';
import { blockingLock, reportDeadlock } from './locks.js';
import { callOperation } from './operations.js';
import { padIoctls } from './pad-ioctls.js';
import { calling, timingIoctls } from './timing-ioctls.js';

const IOCTLS: IoctlTable<SubdevContext> = {
  ...padIoctls,
  ...controlIoctls,
  ...extControlIoctls,
  ...eventIoctls,
  ...timingIoctls,
  VIDIOC_LOG_STATUS: calling('core.log_status'),
  ioctl: calling('core.ioctl'),
};

export const callGuards = {
  isFileCall: (_: SubdevContext, { type }: Delivery): boolean => isIoctl(type),
  wouldBlock: (subdev: SubdevContext, event: Delivery<IoctlCall>): boolean => !!blockingLock(subdev, event),
};

export const callActions = {
  answerIoctl: answerFrom(IOCTLS, ({ name }) => name),

  refuseBlocked(subdev: SubdevContext, event: Delivery<IoctlCall>): undefined {
    const { type, port, source } = event;
    reply(port, source, reportDeadlock(port, subdev, must(blockingLock(subdev, event), 'lock'), type));
  },

  /** Unlike user space, a driver gets to see ENOIOCTLCMD. */
  answerOperation(
    subdev: SubdevContext,
    { data, port, source }: Delivery<OperationCall>,
  ): Partial<SubdevContext> | undefined {
    const { update, ...result } = callOperation(port, subdev, data.op, data.arg);
    reply(port, source, result);
    return update;
  },
};
