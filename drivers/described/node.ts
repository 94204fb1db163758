import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { sharedPipeline, startPipeline, stopPipeline, switchUpstream } from '../../machines/driver/steps.js';
import type { VideoOps } from '../../machines/driver/video-ops.js';
import { clamp, roundUp } from '../../machines/kit/numbers.js';
import { differing, formatFaults, unroutedFault } from '../../machines/pipeline/fault.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { videoFormatOf } from '../../machines/video-queue/format-ioctls.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { FIELD } from '../../uapi/colour.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { pixelFormatOf, planeLayout } from '../../uapi/pixel-formats.js';
import { BUF_TYPE, CAP, MEMORY } from '../../uapi/video.js';
import { usualColorspace } from './formats.js';
import type { NodeFormat, NodeOptions } from './options.js';
import { firstSize, nearestSize } from './sizes.js';

const LONGEST_LINE_BYTES = 0x10000;

const [USUAL_METADATA_BYTES, MOST_METADATA_BYTES] = [0x4000, 0x1000000];

const CAPABILITY: Readonly<Record<number, number>> = {
  [BUF_TYPE.VIDEO_CAPTURE]: CAP.VIDEO_CAPTURE,
  [BUF_TYPE.VIDEO_CAPTURE_MPLANE]: CAP.VIDEO_CAPTURE_MPLANE,
  [BUF_TYPE.META_CAPTURE]: CAP.META_CAPTURE,
};

function formatOf({ formats }: NodeOptions, pixelformat: number): NodeFormat {
  return formats.find((format) => format.pixelformat === pixelformat) ?? must(formats[0], 'a format');
}

function tryFormat(options: NodeOptions, asked: VideoFormat): VideoFormat {
  const { pixelformat, codes } = formatOf(options, asked.pixelformat);
  if (options.bufferType === BUF_TYPE.META_CAPTURE) {
    const sizeimage = Math.min(asked.plane_fmt[0]?.sizeimage || USUAL_METADATA_BYTES, MOST_METADATA_BYTES);
    return videoFormatOf({ pixelformat, num_planes: 1, plane_fmt: [{ bytesperline: 0, sizeimage }] });
  }
  const size = nearestSize(options.sizes, asked);
  const planes = planeLayout(must(pixelFormatOf(pixelformat), 'a pixel format'), size).map((tight, index) => {
    const longest = Math.max(tight.bytesperline, LONGEST_LINE_BYTES);
    const padded = clamp(asked.plane_fmt[index]?.bytesperline ?? 0, tight.bytesperline, longest);
    const bytesperline = roundUp(padded, options.lineAlignBytes);
    return { bytesperline, sizeimage: Math.ceil((tight.sizeimage * bytesperline) / tight.bytesperline) };
  });
  return videoFormatOf({
    ...size,
    pixelformat,
    field: FIELD.NONE,
    colorspace: usualColorspace(codes[0] ?? 0),
    num_planes: planes.length,
    plane_fmt: planes,
  });
}

function linkValidator(options: NodeOptions): VideoOps['validateLink'] {
  return ({ queue: { format }, view }, link) => {
    const source = activeFormat(view, link.source);
    if (!source) return [unroutedFault(link)];
    const { codes } = formatOf(options, format.pixelformat);
    const mismatches = differing({
      ...(options.bufferType !== BUF_TYPE.META_CAPTURE &&
        !options.scales && {
          width: [source.width, format.width],
          height: [source.height, format.height],
        }),
      ...(!codes.includes(source.code) && {
        code: [busCodeName(source.code), codes.map(busCodeName).join(' or ')],
      }),
    });
    return formatFaults(link, 0, mismatches);
  };
}

export function describedNode(entity: EntityDescription, { media }: BoardDescription): VideoOps {
  const options = entity.options as unknown as NodeOptions;
  const { bufferType, formats, sizes, minQueuedBuffers } = options;
  const { name } = entity;
  const pad = { entity: name, pad: 0 };
  const { min, max } = must(sizes[0], 'a size');
  const limits = { minWidth: min.width, maxWidth: max.width, minHeight: min.height, maxHeight: max.height };
  return {
    bufferType,
    capability: {
      driver: media?.driver ?? '',
      card: media?.model ?? '',
      deviceCaps: (CAPABILITY[bufferType] ?? 0) | CAP.STREAMING | CAP.IO_MC,
    },
    memories: [MEMORY.MMAP, MEMORY.DMABUF],
    minQueuedBuffers,
    initialFormat: tryFormat(options, videoFormatOf(firstSize(sizes))),
    tryFormat: (asked) => tryFormat(options, asked),
    listFormats: (busCode) =>
      formats
        .filter(({ codes }) => !busCode || codes.includes(busCode))
        .map(({ pixelformat }) => pixelformat),
    frameSizes: (pixelformat) =>
      formatOf(options, pixelformat).pixelformat === pixelformat ? limits : undefined,
    busCodesOf: (pixelformat) => formatOf(options, pixelformat).codes,
    validateLink: linkValidator(options),
    prepareStreaming: ({ view }) => [startPipeline(sharedPipeline(view, name), name)],
    startStreaming: ({ view }) => [switchUpstream(view, pad, [0], true)],
    stopStreaming: ({ view }) => [switchUpstream(view, pad, [0], false)],
    unprepareStreaming: ({ view }) => [stopPipeline(sharedPipeline(view, name), name)],
  };
}
