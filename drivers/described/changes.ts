/** What every change to a described sub-device goes through. */
import { changeControl } from '../../machines/driver/steps.js';
import type { DriverAnswer, SubdevCall } from '../../machines/driver/subdev-ops.js';
import { type KernelError } from '../../uapi/errno.js';
import { WHICH } from '../../uapi/subdev.js';
import { streamingRefusal } from '../usual-ops.js';
import type { Part, Situation } from './part.js';

export function busyRefusal({ options }: Part, call: SubdevCall, which: number): KernelError | undefined {
  return options.busyWhileStreaming ? streamingRefusal(call, which) : undefined;
}

/** Stores the state. If it is the active one, the driver's controls follow it. */
export function activeAnswer(now: Situation, which: number): DriverAnswer {
  const wishes = which === WHICH.ACTIVE ? (now.hooks.controls?.(now) ?? []) : [];
  return { state: now.state, tell: wishes.map((wish) => changeControl(now.entity.name, wish)) };
}
