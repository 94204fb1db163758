import { without } from '../../events/json.js';
import type { FileCall } from '../../events/messages/calls.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { PRIORITY } from '../../uapi/video.js';
import type { ActorIndex, BoardView } from '../driver/view.js';
import type { IoctlContext, IoctlTable } from '../kit/ioctl-table.js';
import type { Delivery } from '../kit/port.js';
import type { SubdevContext } from '../subdev/context.js';
import type { QueueContext } from './context.js';

const NODES_BY_PRIORITY: ActorIndex<QueueContext> = {
  machine: 'video-queue',
  keysOf: ({ priorities }) => Object.values(priorities).map(String),
};

/** A handle on a sub-device counts as interactive. */
const SUBDEVS_BY_PRIORITY: ActorIndex<SubdevContext> = {
  machine: 'subdev',
  keysOf: ({ handles }) => Object.keys(handles).map(() => String(PRIORITY.INTERACTIVE)),
};

/** All nodes of a board share one priority. */
function highestPriority(view: BoardView): number {
  const isHeld = (priority: number): boolean =>
    [NODES_BY_PRIORITY, SUBDEVS_BY_PRIORITY].some((index) => view.find(index, String(priority)));
  return [PRIORITY.RECORD, PRIORITY.INTERACTIVE, PRIORITY.BACKGROUND].find(isHeld) ?? 0;
}

/** For the ioctls that change a node. */
export function priorityRefusal({ context, fh, port }: IoctlContext<QueueContext>): KernelError | undefined {
  const [own = PRIORITY.INTERACTIVE, highest] = [context.priorities[fh], highestPriority(port.view)];
  return own < highest
    ? refuse('EBUSY', `this handle on "${context.name}" has priority ${own}, and another has ${highest}`)
    : undefined;
}

export const handleActions = {
  addHandle: ({ priorities }: QueueContext, { data }: Delivery<FileCall>): Partial<QueueContext> => ({
    priorities: { ...priorities, [data.fh]: PRIORITY.INTERACTIVE },
  }),
  dropHandle: ({ priorities }: QueueContext, { data }: Delivery<FileCall>): Partial<QueueContext> => ({
    priorities: without(priorities, data.fh),
  }),
};

export const priorityIoctls: IoctlTable<QueueContext> = {
  VIDIOC_G_PRIORITY: ({ port }) => ({ out: { priority: highestPriority(port.view) } }),

  VIDIOC_S_PRIORITY(call, { priority }) {
    const refusal = priorityRefusal(call);
    if (refusal) return refusal;
    if (priority < PRIORITY.BACKGROUND || priority > PRIORITY.RECORD)
      return refuse('EINVAL', `a priority is 1, 2 or 3, not ${priority}`);
    return { update: { priorities: { ...call.context.priorities, [call.fh]: priority } } };
  },
};
