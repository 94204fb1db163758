import { must } from '../../events/json.js';
import { COLORSPACE_NAMES, QUANTIZATION_NAMES, XFER_FUNC_NAMES, YCBCR_ENC_NAMES } from '../../uapi/colour.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { describeFormat } from '../../uapi/format-descriptions.js';
import { fourcc, fourccName } from '../../uapi/fourcc.js';
import type { IoctlArgument } from '../../uapi/ioctls/index.js';
import { multiPlanarFormat, pixFormat, type VideoFormat } from '../../uapi/ioctls/video.js';
import { zeroFilled } from '../../uapi/struct-values.js';
import { CAP, FRAME_SIZE_TYPE, isMeta, isMultiPlanar } from '../../uapi/video.js';
import type { VideoOps } from '../driver/video-ops.js';
import { noSuchIoctl, type IoctlTable } from '../kit/ioctl-table.js';
import { opsOf, type QueueContext } from './context.js';
import { priorityRefusal } from './priority.js';

type FormatArgument = IoctlArgument<'VIDIOC_S_FMT'>;

/** Marks that a single-planar format's fields after `priv` are valid. */
const EXTENDED_FIELDS_MAGIC = 0xfeedcafe;
const HSV_FORMATS = [fourcc('HSV3'), fourcc('HSV4')];
const HSV_ENCODINGS = [128, 129];

/** A node's format with zero in every field that is not given. */
export function videoFormatOf(fields: Partial<VideoFormat>): VideoFormat {
  return zeroFilled(multiPlanarFormat, fields);
}

export function typeRefusal(name: string, ops: VideoOps, type: number): KernelError | undefined {
  return type === ops.bufferType
    ? undefined
    : refuse('EINVAL', `"${name}" has buffer type ${ops.bufferType}, not ${type}`);
}

/** The core clears colorimetry that it does not know before a driver sees it. */
function sanitised(format: VideoFormat): VideoFormat {
  const known = (value: number, names: readonly string[]): number => (value < names.length ? value : 0);
  if (!known(format.colorspace, COLORSPACE_NAMES))
    return { ...format, colorspace: 0, ycbcr_enc: 0, quantization: 0, xfer_func: 0 };
  const hsvEncoding = HSV_ENCODINGS.includes(format.ycbcr_enc) ? format.ycbcr_enc : 0;
  return {
    ...format,
    ycbcr_enc: HSV_FORMATS.includes(format.pixelformat)
      ? hsvEncoding
      : known(format.ycbcr_enc, YCBCR_ENC_NAMES),
    quantization: known(format.quantization, QUANTIZATION_NAMES),
    xfer_func: known(format.xfer_func, XFER_FUNC_NAMES),
  };
}

export function askedFormat({ type, pix, pix_mp, meta }: FormatArgument): VideoFormat {
  if (isMeta(type))
    return videoFormatOf({
      pixelformat: meta?.dataformat,
      num_planes: 1,
      plane_fmt: [{ sizeimage: meta?.buffersize ?? 0, bytesperline: 0 }],
    });
  if (isMultiPlanar(type)) return sanitised(videoFormatOf(pix_mp ?? {}));
  const { bytesperline, sizeimage, priv, ...fields } = zeroFilled(pixFormat, pix);
  const cleared = priv !== EXTENDED_FIELDS_MAGIC && { flags: 0, ycbcr_enc: 0, quantization: 0, xfer_func: 0 };
  return sanitised({ ...fields, ...cleared, num_planes: 1, plane_fmt: [{ bytesperline, sizeimage }] });
}

export function formatAnswer(type: number, format: VideoFormat): FormatArgument {
  if (isMultiPlanar(type)) return { type, pix_mp: format };
  const { plane_fmt: planes, num_planes, ...fields } = format;
  const plane = must(planes[0], 'plane');
  if (isMeta(type)) return { type, meta: { dataformat: format.pixelformat, buffersize: plane.sizeimage } };
  return { type, pix: { ...fields, ...plane, priv: EXTENDED_FIELDS_MAGIC } };
}

export const formatIoctls: IoctlTable<QueueContext> = {
  VIDIOC_ENUM_FMT(call, { type, index, mbus_code }) {
    const [{ name }, ops] = [call.context, opsOf(call)];
    if (!ops.listFormats) return noSuchIoctl(name, 'VIDIOC_ENUM_FMT');
    const busCode = ops.capability.deviceCaps & CAP.IO_MC ? mbus_code : 0;
    const pixelformat = ops.listFormats(busCode, call.context.format)[index];
    if (pixelformat === undefined) return refuse('EINVAL', `"${name}" lists no format at index ${index}`);
    return (
      typeRefusal(name, ops, type) ?? {
        out: { index, type, pixelformat, mbus_code: busCode, ...describeFormat(pixelformat) },
      }
    );
  },

  VIDIOC_ENUM_FRAMESIZES(call, { index, pixel_format }) {
    const [{ name }, ops] = [call.context, opsOf(call)];
    if (!ops.frameSizes) return noSuchIoctl(name, 'VIDIOC_ENUM_FRAMESIZES');
    const sizes = index === 0 ? ops.frameSizes(pixel_format) : undefined;
    if (!sizes)
      return refuse('EINVAL', `"${name}" lists no size for ${fourccName(pixel_format)} at index ${index}`);
    const stepwise = {
      min_width: sizes.minWidth,
      max_width: sizes.maxWidth,
      step_width: 1,
      min_height: sizes.minHeight,
      max_height: sizes.maxHeight,
      step_height: 1,
    };
    return { out: { index, pixel_format, type: FRAME_SIZE_TYPE.CONTINUOUS, stepwise } };
  },

  VIDIOC_G_FMT: (call, { type }) =>
    typeRefusal(call.context.name, opsOf(call), type) ?? { out: formatAnswer(type, call.context.format) },

  VIDIOC_TRY_FMT: (call, ask) =>
    typeRefusal(call.context.name, opsOf(call), ask.type) ?? {
      out: formatAnswer(ask.type, opsOf(call).tryFormat(askedFormat(ask))),
    },

  VIDIOC_S_FMT(call, ask) {
    const { name, owner } = call.context;
    const refusal = priorityRefusal(call) ?? typeRefusal(name, opsOf(call), ask.type);
    if (refusal) return refusal;
    if (owner !== null) return refuse('EBUSY', `the format of "${name}" cannot change while it has buffers`);
    const format = opsOf(call).tryFormat(askedFormat(ask));
    return { out: formatAnswer(ask.type, format), update: { format } };
  },
};
