/** What every change to a described sub-device goes through. */
import { changeControl } from '../../machines/driver/steps.js';
import type { DriverAnswer, SubdevCall } from '../../machines/driver/subdev-ops.js';
import { isStreaming } from '../../machines/subdev/context.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { WHICH } from '../../uapi/subdev.js';
import type { Part, Situation } from './part.js';

export function busyRefusal(
  { options }: Part,
  { entity, subdev }: SubdevCall,
  which: number,
): KernelError | undefined {
  return which === WHICH.ACTIVE && options.busyWhileStreaming && isStreaming(subdev)
    ? refuse('EBUSY', `"${entity.name}" is streaming`)
    : undefined;
}

/** Stores the state. If it is the active one, the driver's controls follow it. */
export function activeAnswer(now: Situation, which: number): DriverAnswer {
  const wishes = which === WHICH.ACTIVE ? (now.hooks.controls?.(now) ?? []) : [];
  return { state: now.state, tell: wishes.map((wish) => changeControl(now.entity.name, wish)) };
}
