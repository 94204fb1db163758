import { DRIVER_CORE } from '../../events/address.js';
import type { BoardDescription } from '../../events/board-description.js';
import type { DeviceProbe, NotifierCallback } from '../../events/messages/probing.js';
import type { Errno, KernelError } from '../../uapi/errno.js';
import type { BoardView } from '../driver/view.js';
import type { Job } from '../kit/job.js';
import { bridgeName } from './devices.js';

export interface DriverCoreContext {
  /** The devices that have their driver, the latest first, as the kernel keeps its lists. */
  readonly bound: readonly string[];
  /** Those that wait for a supplier, in the order that they will be tried again. */
  readonly deferred: readonly string[];
  readonly failures: readonly (KernelError & { readonly device: string })[];
  /** Who waits for which probes. */
  readonly request: (DeviceProbe['data'] & { readonly caller: string }) | null;
  readonly job: Job | null;
}

/** A bridge without a notifier has probed before the first event. */
export function initialDriverCore(board: BoardDescription): DriverCoreContext {
  return {
    bound: board.async ? [] : [bridgeName(board)],
    deferred: [],
    failures: [],
    request: null,
    job: null,
  };
}

export function driverCoreOf(view: BoardView): DriverCoreContext {
  return view.context(DRIVER_CORE) as DriverCoreContext;
}

/** The error that this callback is to return in the probe that is running, if it is to fail. */
export function callbackFault(
  view: BoardView,
  callback: NotifierCallback,
): { device: string; errno: Errno } | undefined {
  const {
    request,
    bound: [device],
  } = driverCoreOf(view);
  const isDue = request?.callback === callback && device !== undefined && request.devices.includes(device);
  return isDue && request.errno ? { device, errno: request.errno } : undefined;
}
