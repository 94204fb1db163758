/** What most sub-device drivers do alike. */
import { isInPipeline } from '../machines/driver/steps.js';
import type { CodeAsk, PadAnswer, SubdevCall, SubdevOps } from '../machines/driver/subdev-ops.js';
import { isStreaming } from '../machines/subdev/context.js';
import { controlStatus } from '../machines/subdev/control-status.js';
import type { ControlSpec } from '../machines/subdev/controls.js';
import { refuse, type KernelError } from '../uapi/errno.js';
import { WHICH } from '../uapi/subdev.js';

export function listedCode(
  { entity }: SubdevCall,
  { pad, index }: CodeAsk,
  codes: readonly number[],
): PadAnswer<CodeAsk> | KernelError {
  const code = codes[index];
  return code === undefined
    ? refuse('EINVAL', `pad ${pad} of "${entity.name}" lists no code at index ${index}`)
    : { out: { code } };
}

/** For a driver that takes no active change while a running pipeline holds one of its pads. */
export function pipelineRefusal(call: SubdevCall, which: number): KernelError | undefined {
  return which === WHICH.ACTIVE && isInPipeline(call)
    ? refuse('EBUSY', `"${call.entity.name}" is part of a running pipeline`)
    : undefined;
}

/** Being in a running pipeline is not enough: only a sub-device that was started is busy. */
export function streamingRefusal({ entity, subdev }: SubdevCall, which: number): KernelError | undefined {
  return which === WHICH.ACTIVE && isStreaming(subdev)
    ? refuse('EBUSY', `"${entity.name}" is streaming`)
    : undefined;
}

/** Controls that send events and show in LOG_STATUS. */
export function usualControlOps(controls: readonly ControlSpec[]): Partial<SubdevOps> {
  return { controls, hasEvents: true, controlEvents: true, logStatus: controlStatus };
}
