/** Formats and selections of an unknown sub-device, by the conventions of the V4L2 specification. */
import type { StreamConfig, SubdevState } from '../../events/board-description.js';
import type { FormatAsk, PadOp, SelectionAsk, SubdevCall } from '../../machines/driver/subdev-ops.js';
import { clamp } from '../../machines/kit/numbers.js';
import { padText } from '../../machines/media-device/graph.js';
import { configOf, findConfig, isSinkPad, withConfig } from '../../machines/subdev/state.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { FIELD } from '../../uapi/colour.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { TARGET } from '../../uapi/subdev.js';
import { pipelineRefusal } from '../usual-ops.js';
import { factsOf, shownOf } from './facts.js';
import { inputsOf, makesFrames, sourcePads } from './roles.js';

export type Selection = 'crop' | 'compose';
export type Size = Pick<Rect, 'width' | 'height'>;
type Where = Pick<FormatAsk, 'pad' | 'stream'>;

export const LARGEST_SIZE = 32768;
/** Filters eat a few pixels at the edges. An output that is smaller by more than this is scaled. */
export const WIDEST_MARGIN = 32;

export const whole = ({ width, height }: Size): Rect => ({ left: 0, top: 0, width, height });
const isRaw = (code: number): boolean => /^(S[RGB]{4}|Y\d)/.test(busCodeName(code));

function within({ left, top, width, height }: Rect, bounds: Size): Rect {
  const size = { width: clamp(width, 1, bounds.width), height: clamp(height, 1, bounds.height) };
  return {
    left: clamp(left, 0, bounds.width - size.width),
    top: clamp(top, 0, bounds.height - size.height),
    ...size,
  };
}

/** What is left of a sink pad's format after its crop and compose rectangles. */
export function selectedSize({ format, crop, compose }: StreamConfig): Size {
  const { width, height } = [compose, crop].find((rect) => rect.width > 0) ?? format;
  return { width, height };
}

function noSetting({ entity }: SubdevCall, { pad }: Where, what: string): KernelError {
  return refuse('EINVAL', `the dump shows no ${what} on ${padText({ entity: entity.name, pad })}`);
}

function fitted({ view }: SubdevCall, rect: Rect, bounds: Size): Rect {
  if (rect.width === 0) return rect;
  return factsOf(view.board).selections === 'kept' ? within(rect, bounds) : whole(bounds);
}

/** An output keeps converting if it did before, though one that only handled colour passes raw data through. */
function following(
  call: SubdevCall,
  output: StreamConfig,
  before: StreamConfig,
  now: StreamConfig,
): Partial<StreamConfig> {
  const converts =
    output.format.code !== 0 &&
    before.format.code !== 0 &&
    output.format.code !== before.format.code &&
    (isRaw(before.format.code) ? !isRaw(output.format.code) : !isRaw(now.format.code));
  const [was, is] = [selectedSize(before), selectedSize(now)];
  const side = (key: keyof Size): number => {
    const margin = was[key] - output.format[key];
    return margin > 0 && margin <= WIDEST_MARGIN && margin < is[key] ? is[key] - margin : is[key];
  };
  const size = { width: side('width'), height: side('height') };
  const crop = fitted(call, output.crop, size);
  const { width, height } = crop.width ? crop : size;
  const format = { ...(converts ? output.format : now.format), field: now.format.field, width, height };
  return { format, crop, compose: fitted(call, output.compose, format) };
}

/** Stores a pad's new settings. From a sink pad they pass on to the source pads that it feeds. */
function stored(call: SubdevCall, { pad, stream }: Where, change: Partial<StreamConfig>): SubdevState {
  const { entity, state, view } = call;
  let next = withConfig(state, pad, stream, change);
  if (!isSinkPad(entity, pad)) return next;
  const [before, now] = [configOf(state, pad, stream), configOf(next, pad, stream)];
  const outputs = view.subdevOps(entity.name).streams
    ? state.routes
        .filter((route) => route.sink_pad === pad && route.sink_stream === stream)
        .map((route) => ({ pad: route.source_pad, stream: route.source_stream }))
    : sourcePads(entity)
        .map((source) => ({ entity: entity.name, pad: source, stream: 0 }))
        .filter((source) => inputsOf(view, source).some((input) => input.pad === pad));
  for (const output of outputs) {
    const config = findConfig(state, output.pad, output.stream);
    const isMetadata = config?.format.width === 0 && config.format.field !== FIELD.ANY;
    if (config && !isMetadata)
      next = withConfig(next, output.pad, output.stream, following(call, config, before, now));
  }
  return next;
}

export const getFormat: PadOp<FormatAsk> = (call, ask) => {
  const config = findConfig(call.state, ask.pad, ask.stream);
  return config ? { out: { format: config.format } } : noSetting(call, ask, 'format');
};

/** Takes any code and size: the dump does not say which the hardware would refuse. */
export const setFormat: PadOp<FormatAsk> = (call, ask) => {
  const config = findConfig(call.state, ask.pad, ask.stream);
  if (!config) return noSetting(call, ask, 'format');
  const { colorspace, xfer_func, ycbcr_enc, quantization } = config.format;
  const format = {
    ...ask.format,
    ...(!ask.format.colorspace && { colorspace, xfer_func, ycbcr_enc, quantization }),
    width: clamp(ask.format.width, 1, LARGEST_SIZE),
    height: clamp(ask.format.height, 1, LARGEST_SIZE),
    field: ask.format.field || config.format.field,
    flags: 0,
  };
  const crop = fitted(call, config.crop, format);
  const selections = isSinkPad(call.entity, ask.pad) && {
    crop,
    compose: fitted(call, config.compose, crop.width ? crop : format),
  };
  return (
    pipelineRefusal(call, ask.which) ?? {
      out: { format },
      state: stored(call, ask, { format, ...selections }),
    }
  );
};

/** The picture that a rectangle is placed in. Nothing for a sensor's crop, which is in its pixel array. */
function frameOf(
  { entity, state, view }: SubdevCall,
  { pad, stream }: Where,
  key: Selection,
): Size | undefined {
  const { format, crop } = configOf(state, pad, stream);
  if (key === 'compose') return crop.width ? crop : format;
  if (isSinkPad(entity, pad)) return makesFrames(entity) ? undefined : format;
  const [input] = inputsOf(view, { entity: entity.name, pad, stream });
  const config = input && findConfig(state, input.pad, input.stream);
  return config && selectedSize(config);
}

/** The bounds in the dump hold until the picture changes. */
function boundsOf(call: SubdevCall, ask: Where, key: Selection): Rect | undefined {
  const shown = shownOf(call.entity).streams?.[`${ask.pad}/${ask.stream}`]?.[`${key}Bounds`];
  const first = call.entity.activeState;
  const [was, is] = [first && shown && frameOf({ ...call, state: first }, ask, key), frameOf(call, ask, key)];
  return !is || (was?.width === is.width && was.height === is.height) ? shown : whole(is);
}

export const getSelection: PadOp<SelectionAsk> = (call, ask) => {
  const config = findConfig(call.state, ask.pad, ask.stream);
  const shown = shownOf(call.entity).streams?.[`${ask.pad}/${ask.stream}`];
  const key = ask.target >= TARGET.COMPOSE ? 'compose' : 'crop';
  const isBounds = ask.target !== TARGET.CROP && ask.target !== TARGET.COMPOSE;
  const r =
    config && (isBounds ? shown?.[`${key}Bounds`] && boundsOf(call, ask, key) : shown?.[key] && config[key]);
  return r ? { out: { r } } : noSetting(call, ask, isBounds ? `${key} bounds` : key);
};

export const setSelection: PadOp<SelectionAsk> = (call, ask) => {
  const config = findConfig(call.state, ask.pad, ask.stream);
  const key = ask.target === TARGET.CROP ? 'crop' : ask.target === TARGET.COMPOSE ? 'compose' : undefined;
  if (!key) return refuse('EINVAL', `selection target ${ask.target} cannot be set`);
  if (!config || !shownOf(call.entity).streams?.[`${ask.pad}/${ask.stream}`]?.[key])
    return noSetting(call, ask, key);
  const bounds = key === 'crop' && boundsOf(call, ask, key);
  const r = within(
    ask.r,
    bounds
      ? { width: bounds.left + bounds.width, height: bounds.top + bounds.height }
      : { width: LARGEST_SIZE, height: LARGEST_SIZE },
  );
  const consequence = isSinkPad(call.entity, ask.pad)
    ? key === 'crop' && { compose: fitted(call, config.compose, r) }
    : { format: { ...config.format, width: r.width, height: r.height } };
  return (
    pipelineRefusal(call, ask.which) ?? { out: { r }, state: stored(call, ask, { ...consequence, [key]: r }) }
  );
};
