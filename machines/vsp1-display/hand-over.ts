/** A pipeline with a third plane needs the BRU. Its owner moves to the BRS with a list of its own, and says when that runs. */
import { LOG } from '../../events/address.js';
import type { DisplayListMessage } from '../../events/messages/display-list.js';
import { FRAME_END } from '../../uapi/vsp1-display-list.js';
import { warn, type Delivery } from '../kit/port.js';
import { PATIENCE_NS } from '../vsp1-engine/context.js';
import { withListCommitted } from './commit.js';
import { displayAddress, otherDisplay, type DisplayContext } from './context.js';
import { wantedBlender, withSwapBegun } from './members.js';

type Update = Partial<DisplayContext> | undefined;
type Completion = Delivery<DisplayListMessage<'dlm.completed'>>;

const TIMER = 'hand-over';
const peer = ({ index }: DisplayContext): string => displayAddress(1 - index);
const isInternal = (_: DisplayContext, { data }: Completion): boolean => !!(data.flags & FRAME_END.INTERNAL);

export const handOverGuards = {
  isInternal,
  needsHandOver(display: DisplayContext, { port }: Delivery): boolean {
    const taken = otherDisplay(port.view, display)?.blender;
    return (
      !!taken && taken.name !== display.blender?.name && taken.name === wantedBlender(port.view, display).name
    );
  },
};

export const handOverActions = {
  askForBru(display: DisplayContext, { port }: Delivery): Update {
    port.after(TIMER, PATIENCE_NS, port.self, { type: 'du.timeout' });
    port.send(peer(display), { type: 'du.release_bru' });
    return withSwapBegun(port.view, display);
  },

  stopWaiting: (_: DisplayContext, { port }: Delivery): undefined => void port.cancel(TIMER),

  warnTimeout: ({ index }: DisplayContext, { port }: Delivery): Update =>
    warn(
      port,
      `pipeline ${1 - index} reconfiguration timeout: pipeline ${index} takes the BRU while it may still be in use`,
    ),

  /** The list shows the planes as they are now, even updates that were not flushed yet. */
  moveToBrs: (display: DisplayContext, { port }: Delivery): Update =>
    withListCommitted(port, { ...display, yielding: true }),

  /** The display driver is called at every interrupt, and never sees the INTERNAL flag. */
  completeFrame(display: DisplayContext, event: Completion): Update {
    const { data, port } = event;
    if (display.enabled)
      port.send(LOG, { type: 'du.complete', data: { status: data.flags & ~FRAME_END.INTERNAL } });
    const sequence = display.sequence + 1;
    if (!isInternal(display, event)) return { sequence };
    port.send(peer(display), { type: 'du.bru_released' });
    return { sequence, yielding: false };
  },
};
