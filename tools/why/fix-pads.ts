/** Sets one pad at a time, so that each takes what its neighbour upstream gives. */
import { factsOf } from '../../drivers/generic/facts.js';
import { selectedSize, whole, WIDEST_MARGIN, type Size } from '../../drivers/generic/pad-settings.js';
import { inputsOf, type PadStream } from '../../drivers/generic/roles.js';
import { linkFaults } from '../../machines/pipeline/validate.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import type { PadSettings } from '../../media-ctl/syntax.js';
import { FIELD } from '../../uapi/colour.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { pixelFormatsOfCode } from '../../uapi/pixel-formats.js';
import { formatCommand } from './commands.js';
import { busFormatFor } from './fix-node.js';
import { linksInto, sinkOf, sourceOf, streamKey, type Hop } from './hops.js';
import { sameSize, selectionsOf, type StaleSelection } from './selections.js';
import { isModelled, knowsFormat } from './subject.js';
import type { Trial } from './trial.js';

export type Wish = Partial<BusFormat>;

export interface Pass {
  readonly trial: Trial;
  /** What pads further on need of a pad, by its stream key. */
  readonly wishes: ReadonlyMap<string, Wish>;
  /** Grows as the pass meets more. */
  readonly stale: StaleSelection[];
}

const KEYS = ['code', 'width', 'height', 'field'] as const;
/** A source pad's driver works its colorimetry out. */
const NO_COLOUR = { colorspace: 0, xfer_func: 0, ycbcr_enc: 0, quantization: 0 };
const FALLBACK_SIZE = { width: 640, height: 480 };

const sizeOf = ({ width, height }: Size): Size => ({ width, height });
/** Drivers start their pads at 0x0, or at their smallest size. */
const isUnset = (size: Size | undefined): boolean => !size || (size.width <= 4 && size.height <= 4);
const alike = (a: BusFormat, b: BusFormat | undefined): boolean => KEYS.every((key) => a[key] === b?.[key]);

export function formatOf({ view }: Trial, pad: PadStream): BusFormat | undefined {
  return view.entity(pad.entity).kind === 'subdev' ? activeFormat(view, pad, pad.stream) : undefined;
}

function has(trial: Trial, pad: PadStream, wish: Wish): boolean {
  const format = formatOf(trial, pad);
  return Object.entries(wish).every(([key, value]) => format?.[key as keyof Wish] === value);
}

/** Raw data has no colorimetry worth the typing. */
function setPad(trial: Trial, pad: PadStream, format: BusFormat, more: PadSettings = {}): boolean {
  const { code, width, height, colorspace, xfer_func, ycbcr_enc, quantization } = format;
  const isRaw = pixelFormatsOfCode(code)[0]?.encoding === 'bayer';
  const field = format.field || (formatOf(trial, pad)?.field ? FIELD.NONE : FIELD.ANY);
  const colour = !isRaw && { colorspace, xfer_func, ycbcr_enc, quantization };
  return trial.run(
    formatCommand(trial.subject, pad, { format: { code, width, height, field, ...colour }, ...more }),
  );
}

/** The rectangles to give with a new format: whole ones, unless the old ones were meant and still fit. */
function selectionsFor({ trial, stale }: Pass, pad: PadStream, size: Size, was: Size): PadSettings {
  const { selections } = factsOf(trial.view.board);
  const resets = isModelled(trial.subject) || selections === 'reset';
  const entries = selectionsOf(trial, pad).flatMap(([target, rect]) => {
    if (stale.some((known) => known.target === target && streamKey(known.pad) === streamKey(pad)))
      return [[target, whole(size)]];
    if (sameSize(size, was)) return sameSize(rect, size) ? [] : [[target, rect]];
    if (resets) return [];
    if (!sameSize(rect, size)) stale.push({ pad, target, rect, size, cutsNow: false });
    return [[target, whole(size)]];
  });
  return Object.fromEntries(entries) as PadSettings;
}

const isStale = ({ stale }: Pass, pad: PadStream): boolean =>
  stale.some((known) => streamKey(known.pad) === streamKey(pad));

function setSinkPad(pass: Pass, sink: PadStream, format: BusFormat): boolean {
  return setPad(
    pass.trial,
    sink,
    format,
    selectionsFor(pass, sink, format, pass.trial.original(sink)?.format ?? format),
  );
}

/** Asks a pad for a format. A sensor with internal pads takes it there. */
export function grant(trial: Trial, pad: PadStream, wish: Wish): boolean {
  const now = formatOf(trial, pad);
  const internal = inputsOf(trial.view, pad).filter((input) => linksInto(trial.view, input).length === 0);
  return (
    has(trial, pad, wish) ||
    (!!now &&
      [pad, ...internal].some((at) =>
        trial.attempt(() => setPad(trial, at, { ...now, ...wish }) && has(trial, pad, wish)),
      ))
  );
}

/** What an entity made of its input when the dump was taken: another size, another code, or neither. */
export function conversionOf(
  trial: Trial,
  source: PadStream,
  input: PadStream,
): { size?: Size; code?: number } {
  const [from, to] = [trial.original(input), trial.original(source)];
  if (!from || !to || isUnset(from.format) || isUnset(to.format)) return {};
  const taken = selectedSize(from);
  const scales =
    !to.crop.width &&
    (['width', 'height'] as const).some((key) => Math.abs(taken[key] - to.format[key]) > WIDEST_MARGIN);
  return {
    ...(scales && { size: sizeOf(to.format) }),
    ...(from.format.code !== to.format.code && { code: to.format.code }),
  };
}

/** A sensor keeps its format, and a scaler or a converter its output, though a new route or input resets them. */
export function settleSource(pass: Pass, hop: Hop): void {
  const { trial, wishes } = pass;
  const source = sourceOf(hop);
  const [was, now] = [trial.original(source)?.format, formatOf(trial, source)];
  if (!now) return;
  const input = inputsOf(trial.view, source).find((sink) => linksInto(trial.view, sink).length > 0);
  const fed = input && trial.current(input);
  const wish = wishes.get(streamKey(source));
  const { size, code } = input
    ? conversionOf(trial, source, input)
    : { size: was && sizeOf(was), code: was?.code };
  const next = trial.original(sinkOf(hop))?.format;
  const guess =
    [fed && selectedSize(fed), next].find((candidate) => !isUnset(candidate)) ??
    (now.width ? now : FALLBACK_SIZE);
  const wanted = {
    ...(isUnset(size ?? now) ? sizeOf(guess) : size),
    ...(!input && was && { field: was.field }),
  };
  if (isModelled(trial.subject) || !input || !fed) {
    const all = { ...wanted, ...(code && { code }), ...wish };
    if (!grant(trial, source, all))
      [wanted, code ? { code } : {}, wish ?? {}].forEach((part) => grant(trial, source, part));
    return;
  }
  // Unknown drivers differ in what they pass on to a source pad, so the fix says it all.
  const [taken, takenBefore] = [selectedSize(fed), selectedSize(trial.original(input) ?? fed)];
  const selections = selectionsFor(pass, source, taken, takenBefore);
  const format = {
    ...(now.code ? now : fed.format),
    ...(selections.crop ? sizeOf(selections.crop) : wanted),
    ...wish,
  };
  if (
    format.code &&
    (!alike(format, was) ||
      !alike(format, now) ||
      !alike(fed.format, trial.original(input)?.format) ||
      isStale(pass, source) ||
      trial.isRerouted(source.entity))
  )
    setPad(trial, source, { ...format, ...NO_COLOUR }, selections);
}

/** A pad that reads memory follows its node, if we know that node's format. */
export function settleMemoryInput(pass: Pass, hop: Hop, downstream: readonly Hop[]): void {
  const { trial, wishes } = pass;
  const [node, sink] = [hop.link.source.entity, sinkOf(hop)];
  const now = formatOf(trial, sink);
  if (!now) return;
  const later = downstream
    .map((other) => trial.original(sinkOf(other))?.format)
    .find((format) => !isUnset(format));
  const guess = isUnset(now) && sizeOf(later ?? (now.width ? now : FALLBACK_SIZE));
  const isSet = knowsFormat(trial.subject, node) && !isUnset(trial.view.queue(node).format);
  const format = {
    ...now,
    ...(isSet ? busFormatFor(trial.subject, node, now) : guess),
    ...wishes.get(streamKey(sink)),
  };
  if (!alike(format, now) || isStale(pass, sink)) setSinkPad(pass, sink, format);
}

/** Gives what the sink made of the source's format, if it would not take it. */
export function settleSink(pass: Pass, hop: Hop): Wish | undefined {
  const { trial } = pass;
  const sink = sinkOf(hop);
  const [offered, now] = [formatOf(trial, sourceOf(hop)), formatOf(trial, sink)];
  if (!offered || !now) return undefined;
  const fails = (): boolean =>
    linkFaults(trial.view, hop.link).some(
      ({ kind, stream }) => kind !== 'dangling-stream' && stream === hop.stream,
    );
  const wasPassedOn =
    !isModelled(trial.subject) &&
    (!alike(now, trial.original(sink)?.format) || trial.isRerouted(sink.entity));
  if (fails() || wasPassedOn || isStale(pass, sink)) setSinkPad(pass, sink, offered);
  const taken = formatOf(trial, sink) ?? now;
  return fails()
    ? Object.fromEntries(KEYS.filter((key) => taken[key] !== offered[key]).map((key) => [key, taken[key]]))
    : undefined;
}
