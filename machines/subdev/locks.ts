/** The active state's lock and the control handler's, which a driver may make one. */
import type { LockName, LockUse } from '../../events/messages/framework.js';
import { isObject } from '../../events/json.js';
import type { IoctlCall } from '../../events/messages/calls.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { CLIENT_CAP, WHICH } from '../../uapi/subdev.js';
import type { Plan } from '../kit/job.js';
import { reportViolation, type Delivery, type Outgoing, type Port } from '../kit/port.js';
import type { SubdevContext } from './context.js';

const STATE_IOCTL = /^VIDIOC_SUBDEV_([GS]_(FMT|CROP|SELECTION|FRAME_INTERVAL|ROUTING)|ENUM_(MBUS|FRAME))/;
const CONTROL_IOCTL = /^VIDIOC_(QUERY\w*CTRL|QUERYMENU|[GS]_CTRL|\w+_EXT_CTRLS)$/;

function mutexOf(port: Port, { name }: SubdevContext, lock: LockName): LockName {
  return port.view.subdevOps(name).sharedLock ? 'state' : lock;
}

function lockText(port: Port, { name }: SubdevContext, lock: LockName): string {
  if (port.view.subdevOps(name).sharedLock)
    return `the lock that the state and the controls of "${name}" share`;
  return `the ${lock === 'state' ? 'state' : 'control'} lock of "${name}"`;
}

/** `under` is the lock that the core holds around the operation that is running. */
export function isHeld(port: Port, subdev: SubdevContext, lock: LockName, under?: LockName): boolean {
  const mutex = mutexOf(port, subdev, lock);
  return subdev.locks.includes(mutex) || (!!under && mutexOf(port, subdev, under) === mutex);
}

/** Nobody else runs who could release the lock, so the kernel would hang. */
export function reportDeadlock(
  port: Port,
  subdev: SubdevContext,
  lock: LockName,
  taker: string,
): KernelError {
  const reason = `${taker} takes ${lockText(port, subdev, lock)}, which is already held`;
  reportViolation(port, 'lock-deadlock', reason);
  return refuse('EDEADLK', reason);
}

/** The lock that an ioctl would wait for in vain. A TRY state has a lock of its own, unless the driver shares one. */
export function blockingLock(
  subdev: SubdevContext,
  { type, data, port }: Delivery<IoctlCall>,
): LockName | undefined {
  if (subdev.locks.length === 0) return undefined;
  if (CONTROL_IOCTL.test(type)) return isHeld(port, subdev, 'controls') ? 'controls' : undefined;
  if (!STATE_IOCTL.test(type) || !isHeld(port, subdev, 'state')) return undefined;
  const ignoresWhich =
    /_[GS]_FRAME_INTERVAL/.test(type) &&
    !((subdev.handles[data.fh]?.clientCaps ?? 0) & CLIENT_CAP.INTERVAL_USES_WHICH);
  const isTry = !ignoresWhich && ((isObject(data.in) && data.in.which) || WHICH.TRY) === WHICH.TRY;
  return isTry && !port.view.subdevOps(subdev.name).sharedLock ? undefined : 'state';
}

/** Reports what lockdep would, and returns the locks that are held afterwards. */
export function useLock(
  subdev: SubdevContext,
  { data, port }: Pick<Delivery<LockUse>, 'data' | 'port'>,
): Pick<SubdevContext, 'locks'> | undefined {
  const { lock, use, under } = data;
  const [mutex, held, text] = [
    mutexOf(port, subdev, lock),
    isHeld(port, subdev, lock, under),
    lockText(port, subdev, lock),
  ];
  if (use === 'lock' && !held) return { locks: [...subdev.locks, mutex] };
  if (use === 'unlock' && subdev.locks.includes(mutex))
    return { locks: subdev.locks.filter((other) => other !== mutex) };
  if (use === 'lock') reportDeadlock(port, subdev, lock, 'the driver');
  else if (use === 'unlock')
    reportViolation(port, 'lock-not-held', `the driver releases ${text}, which it has not taken`);
  else if (use === 'assert-held' && !held)
    reportViolation(
      port,
      'lock-not-held',
      `the driver calls a helper that needs ${text}, without holding it`,
    );
  else if (use === 'assert-free' && held)
    reportViolation(port, 'lock-held', `the driver asks for the unlocked state while it holds ${text}`);
  return undefined;
}

/** An operation's messages are delivered after it has returned, so those to itself carry the lock that it ran under. */
function sentUnder(port: Port, under: LockName, outgoing: Outgoing): Outgoing {
  const { target, message } = outgoing;
  if (target !== port.self) return outgoing;
  if (message.type === 'subdev.lock')
    return { target, message: { ...message, data: { ...message.data, under } } };
  if (message.type === 'subdev.control' && message.data.locked !== undefined)
    return { target, message: { ...message, data: { ...message.data, under } } };
  return outgoing;
}

export function tellUnder(port: Port, under: LockName | undefined, messages: readonly Outgoing[] = []): void {
  for (const outgoing of messages) {
    const { target, message } = under ? sentUnder(port, under, outgoing) : outgoing;
    port.send(target, message);
  }
}

export function planUnder(port: Port, under: LockName, plan: Plan): Plan {
  return plan.map((step) => ('tell' in step ? { tell: sentUnder(port, under, step.tell) } : step));
}
