/** The enumerations of a core whose bus code is fixed when it is synthesised. */
import type { CodeAsk, PadOp, SizeAsk, SubdevCall } from '../../machines/driver/subdev-ops.js';
import { configOf } from '../../machines/subdev/state.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { WHICH } from '../../uapi/subdev.js';
import { listedCode } from '../usual-ops.js';
import { SIZE_LIMITS } from './formats.js';

function activeRefusal({ entity }: SubdevCall, which: number): KernelError | undefined {
  return which === WHICH.ACTIVE
    ? refuse('EINVAL', `"${entity.name}" enumerates only for the TRY state`)
    : undefined;
}

/** Lists only the code that the pad has now. */
export const enumCode: PadOp<CodeAsk> = (call, ask) =>
  activeRefusal(call, ask.which) ?? listedCode(call, ask, [configOf(call.state, ask.pad).format.code]);

/** Pad 0 takes any size. The other pad offers only what pad 0 gave it. */
export const enumSize: PadOp<SizeAsk> = (call, { which, pad, index, code }) => {
  const refusal = activeRefusal(call, which);
  if (refusal) return refusal;
  const { format } = configOf(call.state, pad);
  if (index > 0 || code !== format.code)
    return refuse(
      'EINVAL',
      `"${call.entity.name}" lists one range of sizes, for ${busCodeName(format.code)}`,
    );
  const { least, most } = SIZE_LIMITS;
  const { width, height } = format;
  return {
    out:
      pad === 0
        ? { min_width: least, max_width: most, min_height: least, max_height: most }
        : { min_width: width, max_width: width, min_height: height, max_height: height },
  };
};
