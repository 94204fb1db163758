/** The rectangles of a described sub-device, in the kernel's order: sink crop, sink compose, source crop. */
import type { SubdevState } from '../../events/board-description.js';
import { own } from '../../events/json.js';
import type { SelectionAsk, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { clamp, roundDown } from '../../machines/kit/numbers.js';
import { insideFrame, wholeFrame, type Size } from '../../machines/kit/rect.js';
import { configOf, isSinkPad, withConfig } from '../../machines/subdev/state.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { TARGET } from '../../uapi/subdev.js';
import { activeAnswer, busyRefusal } from './changes.js';
import { fedFormat, propagated, withSourceCrop } from './formats.js';
import type { End } from './hooks.js';
import type { PixelArray } from './options.js';
import { padOptions, situationOf, type Part, type Situation } from './part.js';
import { nearestSize } from './sizes.js';

type Targets = Readonly<Partial<Record<number, Rect>>>;

/** A size without a crop of its own is read from the middle, at even offsets that keep the Bayer order. */
function readOut({ active, crops }: PixelArray, { width, height }: Size): Rect {
  const size = insideFrame(wholeFrame({ width, height }), active);
  const margin = (side: keyof Size): number => roundDown((active[side] - size[side]) >> 1, 2);
  return (
    own(crops, `${width}x${height}`) ?? {
      ...size,
      left: active.left + margin('width'),
      top: active.top + margin('height'),
    }
  );
}

function cropTargets(crop: Rect, bounds: Rect): Targets {
  return { [TARGET.CROP]: crop, [TARGET.CROP_DEFAULT]: bounds, [TARGET.CROP_BOUNDS]: bounds };
}

/** The nearest size that the pad takes and its scaler can reach. */
function scaled(now: Situation, pad: number, crop: Size, asked: Size): Rect {
  const { sizes, compose: { down, up } = { down: 1, up: 1 } } = padOptions(now, pad);
  const reachable = (side: keyof Size): number =>
    clamp(asked[side], Math.ceil(crop[side] / down), Math.floor(crop[side] * up));
  return wholeFrame(nearestSize(sizes, { width: reachable('width'), height: reachable('height') }));
}

function targetsOf(now: Situation, end: End): Targets {
  const { format, crop, compose } = configOf(now.state, end.pad, end.stream);
  const pad = padOptions(now, end.pad);
  const { pixelArray } = now.options;
  if (isSinkPad(now.entity, end.pad))
    return {
      ...(pad.crop && cropTargets(crop, wholeFrame(format))),
      ...(pad.compose && {
        [TARGET.COMPOSE]: compose,
        [TARGET.COMPOSE_BOUNDS]: scaled(now, end.pad, crop, { width: Infinity, height: Infinity }),
      }),
    };
  if (pixelArray)
    return {
      ...cropTargets(readOut(pixelArray, format), pixelArray.active),
      [TARGET.NATIVE_SIZE]: wholeFrame(pixelArray.native),
    };
  const fed = pad.crop && fedFormat(now, end);
  return fed ? cropTargets(crop, wholeFrame(fed)) : {};
}

/** Each rectangle resets those after it. */
function withRectangle(now: Situation, ask: SelectionAsk): SubdevState {
  if (!isSinkPad(now.entity, ask.pad)) return withSourceCrop(now, ask, ask.r);
  const present = configOf(now.state, ask.pad, ask.stream);
  const crop = insideFrame(ask.r, present.format);
  const change =
    ask.target === TARGET.COMPOSE
      ? { compose: scaled(now, ask.pad, present.crop, ask.r) }
      : { crop, ...(padOptions(now, ask.pad).compose && { compose: wholeFrame(crop) }) };
  return propagated({ ...now, state: withConfig(now.state, ask.pad, ask.stream, change) }, ask);
}

function noTarget({ entity }: Part, { pad, target }: SelectionAsk, use: string): KernelError {
  const name = Object.entries(TARGET).find(([, value]) => value === target)?.[0] ?? target;
  return refuse('EINVAL', `pad ${pad} of "${entity.name}" has no selection target ${name} to ${use}`);
}

export function selectionOps(part: Part): Partial<SubdevOps> {
  const getSelection: SubdevOps['getSelection'] = (call, ask) => {
    const r = targetsOf(situationOf(part, call), ask)[ask.target];
    return r ? { out: { r } } : noTarget(part, ask, 'read');
  };
  // A sensor's crop follows its mode, so its driver has no set_selection.
  if (!part.options.pads.some(({ crop, compose }) => crop || compose))
    return part.options.pixelArray ? { getSelection } : {};
  return {
    getSelection,
    setSelection(call, ask) {
      const before = situationOf(part, call);
      const isSettable = ask.target === TARGET.CROP || ask.target === TARGET.COMPOSE;
      if (!isSettable || !targetsOf(before, ask)[ask.target]) return noTarget(part, ask, 'set');
      const now = { ...before, state: withRectangle(before, ask) };
      return (
        busyRefusal(part, call, ask.which) ?? {
          out: { r: targetsOf(now, ask)[ask.target] },
          ...activeAnswer(now, ask.which),
        }
      );
    },
  };
}
