/** The format of a video node that suits its pad. */
import { isGeneric } from '../../drivers/generic/facts.js';
import { isMetadataCode, isMetadataNode } from '../../drivers/generic/roles.js';
import type { LinkDescription } from '../../events/board-description.js';
import type { VideoOps } from '../../machines/driver/video-ops.js';
import { nodeEnds } from '../../machines/pipeline/validate.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { FIELD } from '../../uapi/colour.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { PIXEL_FORMATS, pixelFormatOf } from '../../uapi/pixel-formats.js';
import { nodeFaults } from './faults.js';
import { needsYavta, nodeCommand, type NodeSettings } from './node-commands.js';
import { isModelled, knowsFormat, type Subject } from './subject.js';
import type { Trial } from './trial.js';

/** The format that a node must suit, if it takes images and its pad shows one. */
export function padFormatOf({ board: { view } }: Subject, link: LinkDescription): BusFormat | undefined {
  const { node, pad, stream } = nodeEnds(view, link);
  const hasImage = view.entity(pad.entity).kind === 'subdev' && !isMetadataNode(view.entity(node));
  const format = hasImage ? activeFormat(view, pad, stream) : undefined;
  return isGeneric(view.board) && isMetadataCode(format?.code) ? undefined : format;
}

const keptFormats = new WeakMap<VideoOps, Map<number, readonly number[]>>();

/** A model may list formats that it does not keep, or none at all, so each is tried, once. */
function modelledFormats(ops: VideoOps, code: number): readonly number[] {
  const known = keptFormats.get(ops) ?? new Map<number, readonly number[]>();
  const fits = (pixelformat: number): boolean =>
    (ops.busCodesOf?.(pixelformat).includes(code) ?? true) &&
    ops.tryFormat({ ...ops.initialFormat, pixelformat }).pixelformat === pixelformat;
  const formats =
    known.get(code) ??
    (ops.listFormats?.(code) ?? PIXEL_FORMATS.map(({ pixelformat }) => pixelformat)).filter(fits);
  keptFormats.set(ops, known.set(code, formats));
  return formats;
}

/** The pixel formats in which a node can store a code. The user's own comes first, then those packed like it. */
export function pixelFormatsFor(subject: Subject, node: string, code: number): number[] {
  const { view } = subject.board;
  const ops = view.videoOps(node);
  const fitting = isModelled(subject) ? modelledFormats(ops, code) : (code && ops.listFormats?.(code)) || [];
  const own = knowsFormat(subject, node) ? view.queue(node).format.pixelformat : 0;
  const rank = (format: number): number => {
    const known = pixelFormatOf(format);
    if (format === own) return 0;
    if (own && known?.packing !== pixelFormatOf(own)?.packing) return 3;
    return isModelled(subject) && (known?.planeBits[0] ?? 0) < 16 ? 2 : 1;
  };
  return [...fitting].sort((a, b) => rank(a) - rank(b));
}

/** Sets the node to suit its pad. If no format does, gives what the pad would have to be. */
export function fixNode(
  trial: Trial,
  link: LinkDescription,
  mayUseYavta = true,
): Partial<BusFormat> | undefined {
  const { view, subject } = trial;
  const { node } = nodeEnds(view, link);
  const bus = padFormatOf(subject, link);
  if (!bus || (!bus.width && !isModelled(subject))) return undefined;
  const { width, height, colorspace, xfer_func, ycbcr_enc, quantization } = bus;
  const namesField = bus.field > FIELD.NONE || view.queue(node).format.field > FIELD.NONE;
  const plain: NodeSettings = { width, height, ...(namesField && { field: bus.field || FIELD.NONE }) };
  const own = view.queue(node).format.pixelformat;
  const isPinned = knowsFormat(subject, node) && needsYavta(subject, node);
  const fitting = pixelFormatsFor(subject, node, bus.code);
  if (isPinned && !mayUseYavta && !fitting.includes(own))
    return { code: busFormatFor(subject, node, bus).code };
  // 0 leaves the pixel format as it is.
  const formats = isPinned
    ? [...(fitting.includes(own) ? [0] : []), ...(mayUseYavta ? fitting : [])]
    : fitting;
  let nearest: Partial<BusFormat> | undefined;
  const suits = (settings: NodeSettings): boolean =>
    trial.attempt(() => {
      if (!trial.run(nodeCommand(subject, node, settings))) return false;
      const given = view.queue(node).format;
      const sizeFits = given.width === width && given.height === height;
      nearest ??= sizeFits ? { colorspace: given.colorspace } : { width: given.width, height: given.height };
      return sizeFits && nodeFaults(view, link).length === 0;
    });
  const isSet = (formats.length > 0 ? formats : [0]).some((pixelformat) => {
    const settings = { ...plain, ...(pixelformat && { pixelformat }) };
    return suits(settings) || suits({ ...settings, colorspace, xfer_func, ycbcr_enc, quantization });
  });
  return isSet ? undefined : (nearest ?? {});
}

/** The format that a node's pad needs if the node is to stay as it is. */
export function busFormatFor({ board: { view } }: Subject, node: string, now: BusFormat): Partial<BusFormat> {
  const { width, height, pixelformat } = view.queue(node).format;
  const codes = view.videoOps(node).busCodesOf?.(pixelformat) ?? [];
  const plain = pixelFormatOf(pixelformat)?.busCodes.findLast((code) => codes.includes(code));
  return { width, height, code: codes.includes(now.code) ? now.code : (plain ?? codes[0] ?? now.code) };
}
