import { EVENT } from '../../uapi/controls.js';
import { POLL } from '../../uapi/file.js';
import type { BoardView } from '../driver/view.js';
import { handleOf, type SubdevContext } from './context.js';

/** What poll() reports of a sub-device's node. A blocking DQEVENT sleeps while this is 0. */
export function pollSubdev(view: BoardView, subdev: SubdevContext, fh: number): number {
  if (!view.subdevOps(subdev.name).hasEvents) return POLL.ERR;
  return handleOf(subdev, fh).events.waiting.length > 0 ? POLL.PRI : 0;
}

/** Whether time alone may bring the handle an event. */
export function awaitsFrameEvent(subdev: SubdevContext, fh: number): boolean {
  return handleOf(subdev, fh).events.subscriptions.some(({ type }) => type === EVENT.FRAME_SYNC);
}
