import type { SubdevCall, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { controlStatus } from '../../machines/subdev/control-status.js';
import type { ControlSpec } from '../../machines/subdev/controls.js';
import { storedFormat } from '../../machines/subdev/state.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { WHICH } from '../../uapi/subdev.js';

export const SINK = 0;
export const SOURCE = 1;

/** The capture node starts each sub-device itself, so none passes the request on. */
export const IMAGE_OPS = { getFormat: storedFormat, sStream: () => [] } satisfies Partial<SubdevOps>;

export function controlOps(controls: readonly ControlSpec[]): Partial<SubdevOps> {
  return { controls, hasEvents: true, controlEvents: true, logStatus: controlStatus };
}

/** Being in a running pipeline is not enough: only a sub-device that was started is busy. */
export function busyRefusal({ entity, subdev }: SubdevCall, which: number): KernelError | undefined {
  return which === WHICH.ACTIVE && subdev.sStreamOn
    ? refuse('EBUSY', `"${entity.name}" is streaming`)
    : undefined;
}
