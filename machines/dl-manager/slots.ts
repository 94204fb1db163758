/** Moving committed lists through the pending, queued and active slots. */
import { hardwareAddress, LOG } from '../../events/address.js';
import { FRAME_END } from '../../uapi/vsp1-display-list.js';
import { reportViolation, warn, type Delivery, type Port } from '../kit/port.js';
import { hardwareOf } from '../vsp1-hardware/context.js';
import { listOf, setupOf, withList, type ManagerContext } from './context.js';
import { withHeaders } from './headers.js';
import { headerAddress } from './layout.js';
import { withListFreed, type On } from './lists.js';

type Commit = On<'list.commit'>;

function enqueue(manager: ManagerContext, port: Port, list: number): void {
  port.send(hardwareAddress(manager.index), {
    type: 'hw.write_header',
    data: { address: headerAddress(setupOf(manager), list) },
  });
}

function report(manager: ManagerContext, port: Port, flags: number): undefined {
  port.send(manager.listener, { type: 'dlm.completed', data: { flags } });
}

function showSlots(
  { active, queued, pending, free, commandPools }: ManagerContext,
  { port }: Pick<Delivery, 'port'>,
): undefined {
  const freeCommands = commandPools.AUTO_FLD.free.length;
  port.send(LOG, {
    type: 'dlm.slots',
    data: { active, queued, pending, freeLists: free.length, freeCommands },
  });
}

/** The slots go on record first, since the listener may commit again at once. */
function completed(manager: ManagerContext, port: Port, flags: number): ManagerContext {
  showSlots(manager, { port });
  report(manager, port, FRAME_END.COMPLETED | flags);
  return manager;
}

function committed(manager: ManagerContext, { data, port }: Commit): ManagerContext {
  return withList(withHeaders(manager, port, data.list), data.list, {
    use: 'committed',
    flags: data.flags & ~FRAME_END.COMPLETED,
  });
}

/** Reads a flag of a slot's list, and clears it so that it is reported once. */
function takeFlag(manager: ManagerContext, list: number | null, flag: number): [ManagerContext, number] {
  const flags = list === null ? 0 : listOf(manager, list).flags;
  return list !== null && flags & flag
    ? [withList(manager, list, { flags: flags & ~flag }), flag]
    : [manager, 0];
}

const updatePending = (manager: ManagerContext, { port }: Delivery): boolean =>
  hardwareOf(port.view, manager.index).updatePending;

export const slotGuards = {
  /** UPDHDR: the hardware has not fetched the queued list yet. */
  updatePending,
  commitRacedFrameEnd: (manager: ManagerContext, event: Delivery): boolean =>
    setupOf(manager).fault !== 'no-updhdr-check' && updatePending(manager, event),
  bottomField: (manager: ManagerContext, { port }: Delivery): boolean =>
    setupOf(manager).fault !== 'no-field-check' && hardwareOf(port.view, manager.index).bottomField,
};

export const slotActions = {
  queue(before: ManagerContext, event: Commit): ManagerContext {
    const manager = committed(before, event);
    enqueue(manager, event.port, event.data.list);
    return { ...withListFreed(manager, event.port, manager.queued), queued: event.data.list };
  },

  /** The queued list may be fetched at any moment, so the new one waits behind it. */
  holdAsPending(before: ManagerContext, event: Commit): ManagerContext {
    const manager = committed(before, event);
    const { pending } = manager;
    if (pending !== null && listOf(manager, pending).flags & FRAME_END.INTERNAL)
      warn(
        event.port,
        `list ${event.data.list} replaces pending list ${pending}, whose internal completion someone waits for`,
      );
    const replaced = setupOf(manager).fault === 'pending-not-freed' ? null : pending;
    return { ...withListFreed(manager, event.port, replaced), pending: event.data.list };
  },

  runOnce(before: ManagerContext, event: Commit): ManagerContext {
    const { data, port } = event;
    if (before.active !== null)
      reportViolation(
        port,
        'commit-while-active',
        `list ${data.list} is committed while list ${before.active} runs, which is never freed`,
      );
    const manager = committed(before, event);
    enqueue(manager, port, data.list);
    return { ...manager, active: data.list };
  },

  skipFrame: (manager: ManagerContext, { port }: Delivery): undefined => report(manager, port, 0),

  /** The queued list becomes active, and the pending one goes to the hardware. */
  advance(before: ManagerContext, { port }: Delivery): ManagerContext {
    const { active, queued, pending } = before;
    const [afterWriteback, writeback] = takeFlag(before, active, FRAME_END.WRITEBACK);
    if (queued === null) {
      report(before, port, writeback);
      return afterWriteback;
    }
    const [afterInternal, internal] = takeFlag(afterWriteback, queued, FRAME_END.INTERNAL);
    const manager = withListFreed(afterInternal, port, active);
    if (pending !== null) enqueue(manager, port, pending);
    return completed(
      { ...manager, active: queued, queued: pending, pending: null },
      port,
      writeback | internal,
    );
  },

  finishOnce: (manager: ManagerContext, { port }: Delivery): ManagerContext =>
    completed({ ...withListFreed(manager, port, manager.active), active: null }, port, 0),

  reset(before: ManagerContext, { port }: Delivery): ManagerContext {
    const manager = [before.active, before.queued, before.pending].reduce(
      (current, list) => withListFreed(current, port, list),
      before,
    );
    return { ...manager, active: null, queued: null, pending: null };
  },

  showSlots,
};
