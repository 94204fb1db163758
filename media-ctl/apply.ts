/** Makes the calls that media-ctl makes for -r, -l, -R and -V. */
import type { Client } from '../actors/client.js';
import { MEDIA } from '../events/address.js';
import type { PadRef } from '../events/board-description.js';
import { must } from '../events/json.js';
import { isDataLink, isEnabled, padText } from '../machines/media-device/graph.js';
import { findEntity, findLink, linksOfPad } from '../machines/media-device/lookup.js';
import { legacyType } from '../machines/media-device/queries.js';
import { isSourcePad } from '../machines/subdev/state.js';
import { isError, type KernelError } from '../uapi/errno.js';
import type { BusFormat } from '../uapi/ioctls/subdev.js';
import { FUNCTION, LINK } from '../uapi/media.js';
import { TARGET, WHICH } from '../uapi/subdev.js';
import { resolveEntity, resolvePad } from './names.js';
import type { FormatSpec, LinkSpec, PadSettings, RoutingSpec } from './syntax.js';

const SET_COLORIMETRY = 1;

function errorOf(result: object): KernelError | undefined {
  return isError(result) ? result : undefined;
}

export function applyLink(client: Client, spec: LinkSpec): KernelError | undefined {
  const { view } = client.board;
  const [source, sink] = [resolvePad(view, spec.source), resolvePad(view, spec.sink)];
  const end = ({ entity, pad }: PadRef): { entity: number; index: number } => ({
    entity: must(findEntity(view.graph(), entity), entity).id,
    index: pad,
  });
  const flags = (spec.flags | ((findLink(view.graph(), source, sink)?.flags ?? 0) & LINK.IMMUTABLE)) >>> 0;
  return errorOf(
    client.ioctl(MEDIA, 'MEDIA_IOC_SETUP_LINK', { source: end(source), sink: end(sink), flags }),
  );
}

export function resetLinks(client: Client): KernelError | undefined {
  for (const link of client.board.view.graph().links) {
    const error =
      isDataLink(link) &&
      !(link.flags & LINK.IMMUTABLE) &&
      applyLink(client, { ...link, flags: link.flags & ~LINK.ENABLED });
    if (error) return error;
  }
  return undefined;
}

export function applyRouting(client: Client, { entity, routes }: RoutingSpec): KernelError | undefined {
  const { name } = resolveEntity(client.board.view, entity, 'subdev');
  return errorOf(
    client.ioctl(name, 'VIDIOC_SUBDEV_S_ROUTING', {
      which: WHICH.ACTIVE,
      len_routes: routes.length,
      num_routes: routes.length,
      routes,
    }),
  );
}

/** Sets what is asked on one pad, in media-ctl's order, and returns what the driver made of it. */
function setPad(
  client: Client,
  { entity, pad }: PadRef,
  stream: number,
  asked: PadSettings,
): PadSettings | KernelError {
  const where = { which: WHICH.ACTIVE, pad, stream };
  const isSource = isSourcePad(client.board.view.entity(entity), pad);
  const given: { -readonly [Key in keyof PadSettings]: PadSettings[Key] } = {};
  for (const part of isSource
    ? (['crop', 'compose', 'format', 'interval'] as const)
    : (['format', 'crop', 'compose', 'interval'] as const)) {
    let result: object | undefined;
    if (part === 'format' && asked.format?.width && asked.format.height)
      result = client.ioctl(entity, 'VIDIOC_SUBDEV_S_FMT', {
        ...where,
        format: withColourFlag(asked.format, isSource),
      });
    else if (part === 'interval' && asked.interval?.numerator)
      result = client.ioctl(entity, 'VIDIOC_SUBDEV_S_FRAME_INTERVAL', { ...where, interval: asked.interval });
    else if ((part === 'crop' || part === 'compose') && asked[part])
      result = client.ioctl(entity, 'VIDIOC_SUBDEV_S_SELECTION', {
        ...where,
        target: part === 'crop' ? TARGET.CROP : TARGET.COMPOSE,
        r: asked[part],
      });
    if (isError(result))
      return {
        errno: result.errno,
        reason: `setting the ${part} of ${padText({ entity, pad })}/${stream}: ${result.reason}`,
      };
    if (result)
      Object.assign(given, { [part]: (result as Record<string, unknown>)['r' in result ? 'r' : part] });
  }
  return given;
}

function withColourFlag(format: Partial<BusFormat>, isSource: boolean): Partial<BusFormat> {
  const asksForColour = ['colorspace', 'xfer_func', 'ycbcr_enc', 'quantization'].some((key) => key in format);
  return isSource && asksForColour ? { ...format, flags: SET_COLORIMETRY } : format;
}

/** What is set on a source pad also goes to each sink pad that an enabled link leads to. Returns what the driver set. */
export function applyFormat(client: Client, spec: FormatSpec): PadSettings | KernelError {
  const { view } = client.board;
  const pad = resolvePad(view, spec, 'subdev');
  const given = setPad(client, pad, spec.stream, spec);
  if (isError(given) || !isSourcePad(view.entity(pad.entity), pad.pad)) return given;
  for (const { sink } of linksOfPad(view.graph(), pad).filter(isEnabled)) {
    // media-ctl compares the whole legacy type, so it passes over sensors, decoders and the like.
    if (legacyType(view, sink.entity) !== FUNCTION.V4L2_SUBDEV_UNKNOWN) continue;
    setPad(client, sink, spec.stream, { format: given.format });
    const timed = setPad(client, sink, spec.stream, { interval: given.interval });
    if (isError(timed) && timed.errno !== 'EINVAL' && timed.errno !== 'ENOTTY') return timed;
  }
  return given;
}
