/** What the sub-devices upstream of a video node do about each frame. */
import { subdevAddress } from '../../events/address.js';
import type { SignalChange } from '../../events/messages/framework.js';
import { EVENT, SOURCE_CHANGE } from '../../uapi/controls.js';
import { notifyEvent } from '../driver/steps.js';
import type { BoardView } from '../driver/view.js';
import { sendAll, type Delivery, type Port } from '../kit/port.js';
import type { SubdevContext } from './context.js';
import { announced } from './event-queue.js';
import { isLocked } from './receiver.js';
import { hopsInto } from './stream-path.js';

const watchers = new WeakMap<BoardView, boolean>();

const sendsFrameSync = (view: BoardView, name: string): boolean =>
  !!view.subdevOps(name).events?.some(({ type }) => type === EVENT.FRAME_SYNC);

/** Most boards have nothing that could stop a frame or wants to know of one, and are spared the walk. */
function watchesFrames(view: BoardView): boolean {
  let watches = watchers.get(view);
  if (watches === undefined) {
    watches = view.board.entities.some(
      ({ name, kind }) => kind === 'subdev' && (!!view.subdev(name).receiver || sendsFrameSync(view, name)),
    );
    watchers.set(view, watches);
  }
  return watches || !!view.graph().lostEntities;
}

/** Whether the frame that is due reaches the node. If it does, those on its way that send FRAME_SYNC are told. */
export function frameArrives(port: Port, node: string): boolean {
  const { view } = port;
  if (!watchesFrames(view)) return true;
  const chain = hopsInto(view, node).map(({ source }) => source.entity);
  for (const name of chain) {
    const { cutOff, receiver } = view.subdev(name);
    if (cutOff || (receiver && !isLocked(receiver))) return false;
  }
  for (const name of chain)
    if (sendsFrameSync(view, name)) port.send(subdevAddress(name), { type: 'subdev.frame_start' });
  return true;
}

export const frameActions = {
  /** Streams that start a frame together, such as pixels and metadata, count once. */
  startFrame(subdev: SubdevContext, { port }: Delivery): Partial<SubdevContext> | undefined {
    if (subdev.lastFrame?.timeNs === port.nowNs) return undefined;
    const sequence = (subdev.lastFrame?.sequence ?? -1) + 1;
    const event = { type: EVENT.FRAME_SYNC, id: 0, frame_sync: { frame_sequence: sequence } };
    return { ...announced(port, subdev, event), lastFrame: { sequence, timeNs: port.nowNs } };
  },

  changeSignal(
    { name, receiver }: SubdevContext,
    { data: { signal }, port }: Delivery<SignalChange>,
  ): Partial<SubdevContext> | undefined {
    if (!receiver || JSON.stringify(signal) === JSON.stringify(receiver.signal)) return undefined;
    sendAll(
      port,
      notifyEvent(name, {
        type: EVENT.SOURCE_CHANGE,
        id: 0,
        src_change: { changes: SOURCE_CHANGE.RESOLUTION },
      }),
    );
    return { receiver: { ...receiver, signal } };
  },
};
