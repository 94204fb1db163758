import { without } from '../../events/json.js';
import type { FileCall } from '../../events/messages/calls.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { PRIORITY } from '../../uapi/video.js';
import type { BoardView } from '../driver/view.js';
import type { IoctlContext, IoctlTable } from '../kit/ioctl-table.js';
import type { Delivery } from '../kit/port.js';
import type { QueueContext } from './context.js';

/** All nodes of a board share one priority. A handle on a sub-device counts as interactive. */
function highestPriority(view: BoardView): number {
  let highest = 0;
  for (const { name, kind } of view.board.entities) {
    if (kind === 'video') highest = Math.max(highest, ...Object.values(view.queue(name).priorities));
    else if (
      kind === 'subdev' &&
      highest < PRIORITY.INTERACTIVE &&
      Object.keys(view.subdev(name).handles).length > 0
    )
      highest = PRIORITY.INTERACTIVE;
  }
  return highest;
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
