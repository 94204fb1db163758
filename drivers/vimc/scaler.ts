import type { SubdevState } from '../../events/board-description.js';
import type { SelectionAsk, SubdevCall, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { insideFrame, wholeFrame } from '../../machines/kit/rect.js';
import { configOf, stateOfPads, withConfig } from '../../machines/subdev/state.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { TARGET } from '../../uapi/subdev.js';
import { streamingRefusal } from '../usual-ops.js';
import { IMAGE_OPS, SINK, SOURCE } from './common.js';
import { DEFAULT_FORMAT, enumerations, fittedColorimetry, fittedSize, LIMITS, RGB_CODES } from './formats.js';

const SMALLEST_CROP = { width: LIMITS.minWidth, height: LIMITS.minHeight };

/** Code 0 passes for BGR, as it does on the sensor. */
const takes = (code: number): boolean => code === 0 || RGB_CODES.includes(code);

/** A new sink format resets the crop and the scaling. */
function stateWithSink(format: BusFormat): SubdevState {
  return stateOfPads(2, (pad) => (pad === SINK ? { format, crop: wholeFrame(format) } : { format }));
}

function targetRefusal(
  { entity }: SubdevCall,
  { pad, target }: SelectionAsk,
  targets: readonly number[],
): KernelError | undefined {
  return pad === SINK && targets.includes(target)
    ? undefined
    : refuse('EINVAL', `"${entity.name}" only crops, on pad 0: no selection target ${target} on pad ${pad}`);
}

export const scaler: SubdevOps = {
  ...IMAGE_OPS,
  ...enumerations(() => RGB_CODES, takes),
  initState: () => stateWithSink(DEFAULT_FORMAT),

  setFormat(call, { which, pad, format: asked }) {
    const busy = streamingRefusal(call, which);
    if (busy) return busy;
    const sized = { ...configOf(call.state, pad).format, ...fittedSize(asked) };
    if (pad === SOURCE)
      return { out: { format: sized }, state: withConfig(call.state, pad, 0, { format: sized }) };
    const code = takes(asked.code) ? asked.code : DEFAULT_FORMAT.code;
    const format = { ...sized, ...fittedColorimetry(asked), code };
    return { out: { format }, state: stateWithSink(format) };
  },

  getSelection(call, ask) {
    const { crop, format } = configOf(call.state, SINK);
    const r = ask.target === TARGET.CROP ? crop : wholeFrame(format);
    return targetRefusal(call, ask, [TARGET.CROP, TARGET.CROP_BOUNDS]) ?? { out: { r } };
  },

  setSelection(call, ask) {
    const crop = insideFrame(ask.r, configOf(call.state, SINK).format, SMALLEST_CROP);
    return (
      targetRefusal(call, ask, [TARGET.CROP]) ??
      streamingRefusal(call, ask.which) ?? {
        out: { r: crop },
        state: withConfig(call.state, SINK, 0, { crop }),
      }
    );
  },
};
