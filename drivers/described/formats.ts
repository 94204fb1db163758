/** How a described sub-device fits a format to a pad, and carries it from sink to source. */
import type { StreamConfig, SubdevState } from '../../events/board-description.js';
import { insideFrame, wholeFrame } from '../../machines/kit/rect.js';
import { withRequestedColour } from '../../machines/subdev/colour-request.js';
import { busFormatOf, configOf, isSinkPad, withConfig } from '../../machines/subdev/state.js';
import { BUS, busCodeName } from '../../uapi/bus-codes.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import type { End } from './hooks.js';
import type { PadOptions } from './options.js';
import { endsOf, feedsOf, followsSignal, padOptions, sourceEnds, type Situation } from './part.js';
import { firstSize, nearestInterval, nearestRange, nearestSize } from './sizes.js';

const ANY_CODES = [...new Set<number>([BUS.UYVY8_1X16, ...Object.values(BUS)])];

export const codesOf = ({ codes }: PadOptions): readonly number[] => (codes.length > 0 ? codes : ANY_CODES);

/** Raw for what comes straight off a pixel array. */
export function usualColorspace(code: number): number {
  return /^(S[RGB]{4}|Y)\d/.test(busCodeName(code)) ? COLORSPACE.RAW : COLORSPACE.SRGB;
}

function fitted(pad: PadOptions, asked: BusFormat): BusFormat {
  const codes = codesOf(pad);
  const code = codes.includes(asked.code) ? asked.code : (codes[0] ?? 0);
  const size = nearestSize(pad.sizes, asked);
  return busFormatOf({ ...size, code, field: FIELD.NONE, colorspace: usualColorspace(code) });
}

/** A sink is told what arrives, so it keeps the field order and colorimetry that it is given. */
function sinkFormat(pad: PadOptions, asked: BusFormat): BusFormat {
  const own = fitted(pad, asked);
  const { colorspace, ycbcr_enc, quantization, xfer_func } = asked;
  const colorimetry = colorspace !== COLORSPACE.DEFAULT && { colorspace, ycbcr_enc, quantization, xfer_func };
  return { ...own, ...colorimetry, field: asked.field || FIELD.NONE };
}

/** `fed` is the sink's format, with the size that is left after cropping and scaling. */
function sourceFormat(
  pad: PadOptions,
  asked: BusFormat,
  fed: BusFormat,
  follows: readonly string[],
): BusFormat {
  const own = fitted(pad, asked);
  if (follows.length === 0) return own;
  const { width, height } = follows.includes('size') ? fed : own;
  return { ...(follows.includes('code') ? fed : own), field: fed.field, width, height };
}

const keyOf = ({ pad, stream }: End): string => `${pad}/${stream}`;

function withEnd({ state, isDraft }: Situation, end: End, change: Partial<StreamConfig>): SubdevState {
  if (!isDraft) return withConfig(state, end.pad, end.stream, change);
  Object.assign(state.configs, { [keyOf(end)]: { ...configOf(state, end.pad, end.stream), ...change } });
  return state;
}

function drafted(now: Situation): Situation {
  if (now.isDraft) return now;
  return { ...now, isDraft: true, state: { ...now.state, configs: { ...now.state.configs } } };
}

function stored(now: Situation, end: End, proposed: BusFormat, crop?: Rect): SubdevState {
  const before = configOf(now.state, end.pad, end.stream);
  const { width, height, field } = before.format;
  const timed = followsSignal(now) ? { ...proposed, width, height, field } : proposed;
  const format = now.hooks.format?.(now, end, timed) ?? timed;
  const { sizes, compose } = padOptions(now, end.pad);
  const { intervals } = nearestRange(sizes, format);
  const interval = nearestInterval(intervals, before.interval);
  return withEnd(now, end, {
    format,
    crop: crop ?? wholeFrame(format),
    ...(compose && { compose: wholeFrame(format) }),
    ...(interval && { interval }),
  });
}

/** What a sink passes on: its format, with the size of its last rectangle. */
function passedOn(now: Situation, sink: End): BusFormat {
  const { format, crop, compose } = configOf(now.state, sink.pad, sink.stream);
  const { width, height } = padOptions(now, sink.pad).compose ? compose : crop;
  return { ...format, width, height };
}

export function fedFormat(now: Situation, source: End): BusFormat | undefined {
  const [feed] = feedsOf(now, source);
  return feed && passedOn(now, feed);
}

/** `asked` is given each source's present settings. */
function withSources(
  now: Situation,
  sources: readonly End[],
  asked: (present: StreamConfig) => Partial<Pick<StreamConfig, 'format' | 'crop'>>,
): SubdevState {
  const draft = drafted(now);
  for (const end of sources) {
    const [pad, fed] = [padOptions(now, end.pad), fedFormat(draft, end)];
    const present = configOf(draft.state, end.pad, end.stream);
    const wanted = { ...present, ...asked(present) };
    const crop = pad.crop && fed ? insideFrame(wanted.crop, fed) : undefined;
    const cropped = fed && { ...fed, ...(crop && { width: crop.width, height: crop.height }) };
    const format = cropped
      ? sourceFormat(pad, wanted.format, cropped, now.options.propagate)
      : fitted(pad, wanted.format);
    stored(
      draft,
      end,
      pad.codeFlags ? withRequestedColour(format, wanted.format, pad.codeFlags) : format,
      crop,
    );
  }
  return draft.state;
}

/** The source streams that take their format from each sink stream. */
function followersOf(now: Situation): Map<string, End[]> {
  const followers = new Map<string, End[]>();
  for (const source of sourceEnds(now)) {
    const [feed] = feedsOf(now, source);
    if (feed && !followers.get(keyOf(feed))?.push(source)) followers.set(keyOf(feed), [source]);
  }
  return followers;
}

/** After a sink's format or a rectangle of it has changed. A scaler goes back to 1:1, and a converter keeps its code. */
export function propagated(now: Situation, sink: End, followers = followersOf(now)): SubdevState {
  if (now.options.propagate.length === 0) return now.state;
  const { width, height } = passedOn(now, sink);
  return withSources(now, followers.get(keyOf(sink)) ?? [], ({ format }) => ({
    format: { ...format, width, height },
    crop: wholeFrame({ width, height }),
  }));
}

export function withFormat(now: Situation, end: End, asked: BusFormat): SubdevState {
  if (!isSinkPad(now.entity, end.pad)) return withSources(now, [end], () => ({ format: asked }));
  return propagated({ ...now, state: stored(now, end, sinkFormat(padOptions(now, end.pad), asked)) }, end);
}

export function withSourceCrop(now: Situation, source: End, crop: Rect): SubdevState {
  return withSources(now, [source], () => ({ crop }));
}

/** Works every source format out again, for a driver whose formats depend on its controls. */
export function refreshed(now: Situation): SubdevState {
  return withSources(now, sourceEnds(now), () => ({}));
}

/** Gives every stream of a new state its pad's first code and size. */
export function withFirstFormats(now: Situation): SubdevState {
  const first = (pad: number): BusFormat => {
    const options = padOptions(now, pad);
    return fitted(options, busFormatOf(firstSize(options.sizes)));
  };
  const [draft, ends, followers] = [drafted(now), endsOf(now.state), followersOf(now)];
  for (const end of ends) withEnd(draft, end, { format: first(end.pad) });
  for (const sink of ends.filter(({ pad }) => isSinkPad(now.entity, pad))) {
    stored(draft, sink, sinkFormat(padOptions(now, sink.pad), first(sink.pad)));
    propagated(draft, sink, followers);
  }
  return refreshed(draft);
}
