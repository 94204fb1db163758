import { must } from '../../events/json.js';
import { clamp, roundDown, roundUp } from '../../machines/kit/numbers.js';
import { columnOffset, quotient } from '../../machines/vsp1-entities/layout.js';
import { AHSV, MAX_SIZE } from '../../machines/vsp1-entities/pad-rules.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import { fourcc } from '../../uapi/fourcc.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { findPixelFormat, type PixelFormat } from '../../uapi/vsp1-formats.js';

const STRIDE_STEP = 128;
const WIDEST_STRIDE = roundDown(0xffff, STRIDE_STEP);
const HSV_ENC_256 = 129;

/** Old names that left open whether there is alpha, and the formats without it that replace them. */
const RENAMED = new Map(
  Object.entries({ R444: 'XR12', RGBO: 'XR15', BGR4: 'XR24', RGB4: 'BX24' }).map(([old, now]) => [
    fourcc(old),
    fourcc(now),
  ]),
);

/** What the driver makes of a pixel format: YUYV, if it does not know it. */
export function chosenFormat(generation: number, pixelformat: number): PixelFormat {
  const known = findPixelFormat(generation, RENAMED.get(pixelformat) ?? pixelformat);
  return known ?? must(findPixelFormat(generation, fourcc('YUYV')), 'YUYV');
}

/** A longer line than the image needs is kept. Both chroma planes share one stride, and unused planes stay as asked. */
export function fittedFormat(generation: number, asked: VideoFormat): VideoFormat {
  const format = chosenFormat(generation, asked.pixelformat);
  const { hsub, vsub, bits } = format;
  const width = clamp(roundDown(asked.width, hsub), hsub, MAX_SIZE);
  const height = clamp(roundDown(asked.height, vsub), vsub, MAX_SIZE);
  const planes = bits.map((_, plane) => {
    const wanted = asked.plane_fmt[Math.min(plane, 1)]?.bytesperline ?? 0;
    const bytesperline = roundUp(
      clamp(wanted, columnOffset(format, plane, width), WIDEST_STRIDE),
      STRIDE_STEP,
    );
    return { bytesperline, sizeimage: quotient(bytesperline * height, plane ? vsub : 1) };
  });
  return {
    ...asked,
    width,
    height,
    pixelformat: format.pixelformat,
    field: FIELD.NONE,
    colorspace: COLORSPACE.SRGB,
    ycbcr_enc: format.busCode === AHSV ? HSV_ENC_256 : asked.ycbcr_enc,
    num_planes: planes.length,
    plane_fmt: [...planes, ...asked.plane_fmt.slice(planes.length)],
  };
}
