import { busCodeName } from '../uapi/bus-codes.js';
import {
  COLORSPACE_NAMES,
  FIELD_NAMES,
  QUANTIZATION_NAMES,
  XFER_FUNC_NAMES,
  YCBCR_ENC_NAMES,
} from '../uapi/colour.js';
import type { Rect } from '../uapi/ioctls/ioctl.js';
import type { PadSettings } from './syntax.js';

export function rectText({ left, top, width, height }: Rect): string {
  return `(${left},${top})/${width}x${height}`;
}

/** What goes between the brackets of `media-ctl -V`. Like media-ctl, it leaves out fields that are zero. */
export function settingsText({ format = {}, crop, compose, interval }: PadSettings): string {
  const named = (label: string, value: number | undefined, names: readonly string[]): string | false =>
    !!value && `${label}:${names[value] ?? 'unknown'}`;
  const rate = interval?.numerator ? `@${interval.numerator}/${interval.denominator}` : '';
  return [
    format.code === undefined
      ? rate
      : `fmt:${busCodeName(format.code)}/${format.width}x${format.height}${rate}`,
    named('field', format.field, FIELD_NAMES),
    named('colorspace', format.colorspace, COLORSPACE_NAMES),
    named('xfer', format.xfer_func, XFER_FUNC_NAMES),
    named('ycbcr', format.ycbcr_enc, YCBCR_ENC_NAMES),
    named('quantization', format.quantization, QUANTIZATION_NAMES),
    crop && `crop:${rectText(crop)}`,
    compose && `compose:${rectText(compose)}`,
  ]
    .filter(Boolean)
    .join(' ');
}
