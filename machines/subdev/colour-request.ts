import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import { MBUS_CODE_FLAG, MBUS_FORMAT_SET_CSC } from '../../uapi/subdev.js';

/**
 * A source pad's format with the colour fields that user space asks for. Each counts only with SET_CSC, where
 * `codeFlags` (those of ENUM_MBUS_CODE) offer it, and where it is not 0, the default.
 */
export function withRequestedColour(format: BusFormat, asked: BusFormat, codeFlags: number): BusFormat {
  const offered = asked.flags & MBUS_FORMAT_SET_CSC ? codeFlags : 0;
  const chosen = (field: 'colorspace' | 'xfer_func' | 'ycbcr_enc' | 'quantization', flag: number): number =>
    (offered & flag && asked[field]) || format[field];
  return {
    ...format,
    colorspace: chosen('colorspace', MBUS_CODE_FLAG.CSC_COLORSPACE),
    xfer_func: chosen('xfer_func', MBUS_CODE_FLAG.CSC_XFER_FUNC),
    ycbcr_enc: chosen('ycbcr_enc', MBUS_CODE_FLAG.CSC_YCBCR_ENC),
    quantization: chosen('quantization', MBUS_CODE_FLAG.CSC_QUANTIZATION),
    flags: offered ? MBUS_FORMAT_SET_CSC : 0,
  };
}
