import { InputError } from '../events/input-error.js';
import { suggestion } from '../events/nearest.js';
import { fourcc } from '../uapi/fourcc.js';
import { PIXEL_FORMATS, pixelFormatOf } from '../uapi/pixel-formats.js';
import { findPixelFormat } from '../uapi/vsp1-formats.js';

/** Every code of Linux 6.12 that has a small letter. None of them is another code when in capitals. */
const MIXED_CASE = `aBA8 aGA8 agA8 aRA8 bBA8 bGA8 bRA8 dvsd ip3b ip3G ip3g ip3r ip3y PC1G PC1g PC2G PC2g
  pBAA pGAA pgAA pRAA pBCC pGCC pgCC pRCC pBEE pGEE pgEE pREE`.split(/\s+/);

const isKnown = (code: number): boolean =>
  !!(pixelFormatOf(code) ?? findPixelFormat(2, code) ?? findPixelFormat(3, code));

/** A four-character code as the kernel spells it. One that is not known here stays as it is. */
function kernelSpelling(text: string): string {
  if (MIXED_CASE.includes(text)) return text;
  const capitals = text.toUpperCase();
  const [mixed, other] = MIXED_CASE.filter((code) => code.toUpperCase() === capitals);
  if (other)
    throw new InputError(`"${text}" could be ${mixed} or ${other}, which differ only by letter case`);
  return mixed ?? (isKnown(fourcc(capitals)) ? capitals : text);
}

/** A four-character code, or the kernel's name for one: RG10 or SRGGB10. */
export function parseFourcc(text: string): number {
  const isCode = /^[ -~]{1,4}(-BE)?$/i.test(text);
  const code = isCode ? fourcc(kernelSpelling(text)) : undefined;
  if (code !== undefined && isKnown(code)) return code;
  const name = text.toUpperCase().replace(/^V4L2_(PIX|META)_FMT_/, '');
  const found = PIXEL_FORMATS.find((format) => format.name === name)?.pixelformat ?? code;
  if (found !== undefined) return found;
  const names = PIXEL_FORMATS.map((format) => format.name);
  throw new InputError(`"${text}" is no four-character code such as RG10${suggestion(name, names)}`);
}
