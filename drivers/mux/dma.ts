import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import { sharedPipeline, startPipeline, stopPipeline, switchUpstream } from '../../machines/driver/steps.js';
import type { VideoOps } from '../../machines/driver/video-ops.js';
import { differing, formatFaults, unroutedFault } from '../../machines/pipeline/fault.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { videoFormatOf } from '../../machines/video-queue/format-ioctls.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { BUF_TYPE, CAP } from '../../uapi/video.js';
import { DEFAULT_SIZE, FORMATS, fittedSize } from './formats.js';

function formatInfo(pixelformat: number): (typeof FORMATS)[number] {
  return FORMATS.find((format) => format.pixelformat === pixelformat) ?? FORMATS[0];
}

function tryFormat(asked: VideoFormat): VideoFormat {
  const { pixelformat, bytesPerPixel } = formatInfo(asked.pixelformat);
  const { width, height } = fittedSize(asked);
  const plane = { bytesperline: width * bytesPerPixel, sizeimage: width * bytesPerPixel * height };
  return videoFormatOf({
    width,
    height,
    pixelformat,
    field: FIELD.NONE,
    colorspace: COLORSPACE.RAW,
    num_planes: 1,
    plane_fmt: [plane],
  });
}

const validateLink: VideoOps['validateLink'] = ({ queue: { format }, view }, link) => {
  const source = activeFormat(view, link.source);
  if (!source) return [unroutedFault(link)];
  const mismatches = differing({
    width: [source.width, format.width],
    height: [source.height, format.height],
    code: [busCodeName(source.code), busCodeName(formatInfo(format.pixelformat).code)],
  });
  return formatFaults(link, 0, mismatches);
};

export function muxDma({ name }: EntityDescription, board: BoardDescription): VideoOps {
  const pad = { entity: name, pad: 0 };
  return {
    bufferType: BUF_TYPE.VIDEO_CAPTURE,
    capability: {
      driver: 'muxcam',
      card: board.media?.model ?? '',
      deviceCaps: CAP.VIDEO_CAPTURE | CAP.STREAMING | CAP.IO_MC,
    },
    optionalIoctls: [],
    initialFormat: tryFormat(videoFormatOf(DEFAULT_SIZE)),
    tryFormat,
    listFormats: (busCode) =>
      FORMATS.filter(({ code }) => !busCode || code === busCode).map(({ pixelformat }) => pixelformat),
    busCodesOf: (pixelformat) => [formatInfo(pixelformat).code],
    validateLink,
    prepareStreaming: ({ view }) => [
      startPipeline(sharedPipeline(view, name), name),
      switchUpstream(view, pad, [0], true),
    ],
    unprepareStreaming: ({ view }) => [
      switchUpstream(view, pad, [0], false),
      stopPipeline(sharedPipeline(view, name), name),
    ],
  };
}
