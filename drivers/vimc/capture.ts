import { pipelineAddress } from '../../events/address.js';
import type { EntityDescription } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { callSStream, startPipeline, stopPipeline } from '../../machines/driver/steps.js';
import type { VideoOps } from '../../machines/driver/video-ops.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { Plan } from '../../machines/kit/job.js';
import { differing, formatFaults, type Mismatch } from '../../machines/pipeline/fault.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { isSinkPad } from '../../machines/subdev/state.js';
import { videoFormatOf } from '../../machines/video-queue/format-ioctls.js';
import {
  COLORSPACE,
  COLORSPACE_NAMES,
  FIELD,
  fieldName,
  QUANTIZATION_NAMES,
  XFER_FUNC_NAMES,
  YCBCR_ENC_NAMES,
} from '../../uapi/colour.js';
import { refuse } from '../../uapi/errno.js';
import { fourccName } from '../../uapi/fourcc.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { BUF_TYPE, CAP, MEMORY } from '../../uapi/video.js';
import { upstreamChain } from '../chain.js';
import { SINK } from './common.js';
import {
  DEFAULT_FORMAT,
  fittedColorimetry,
  fittedSize,
  LIMITS,
  mapOfCode,
  mapOfPixelFormat,
  PIXEL_MAPS,
  RGB24,
} from './formats.js';

const FRAME_INTERVAL_NS = Math.round(1e9 / 60);

const COLORIMETRY = [
  ['colorspace', COLORSPACE_NAMES],
  ['ycbcr_enc', YCBCR_ENC_NAMES],
  ['quantization', QUANTIZATION_NAMES],
  ['xfer_func', XFER_FUNC_NAMES],
] as const;

function tryFormat(asked: VideoFormat): VideoFormat {
  const { pixelformat, bytesPerPixel } = mapOfPixelFormat(asked.pixelformat) ?? RGB24;
  const { width, height } = fittedSize(asked);
  const colorimetry = fittedColorimetry(asked);
  return {
    ...asked,
    ...colorimetry,
    colorspace: colorimetry.colorspace || COLORSPACE.SRGB,
    width,
    height,
    pixelformat,
    field: asked.field || FIELD.NONE,
    num_planes: 1,
    plane_fmt: [{ bytesperline: width * bytesPerPixel, sizeimage: width * bytesPerPixel * height }],
  };
}

/** Unlike the core, vimc compares colorimetry too, where neither end says "default". */
function mismatches(source: BusFormat, node: VideoFormat): Mismatch[] {
  const stated = COLORIMETRY.filter(([field]) => source.colorspace && source[field] && node[field]);
  // An imported dump can show a code that this version of the driver lacks.
  const { pixelformat } = mapOfCode(source.code) ?? node;
  return differing({
    width: [source.width, node.width],
    height: [source.height, node.height],
    pixelformat: [fourccName(pixelformat), fourccName(node.pixelformat)],
    ...(node.field !== FIELD.NONE && { field: [fieldName(source.field), fieldName(node.field)] }),
    ...Object.fromEntries(
      stated.map(([field, names]) => [
        field,
        [names[source[field]] ?? '', names[node[field]] ?? ''] as const,
      ]),
    ),
  });
}

function startPlan(view: BoardView, node: string): Plan {
  const chain = upstreamChain(view, node);
  const first = chain.at(-1) ?? node;
  const unfed = refuse(
    'EPIPE',
    `the chain into "${node}" has no source: no enabled link leads into "${first}"`,
  );
  return [
    // Always the node's own pipeline, so two nodes that links join cannot stream together.
    startPipeline(pipelineAddress(node), node),
    ...chain.map((entity) => callSStream(entity, true)),
    ...(isSinkPad(view.entity(first), SINK) ? [unfed] : []),
  ];
}

function stopPlan(view: BoardView, node: string): Plan {
  const started = upstreamChain(view, node).filter((entity) => view.subdev(entity).sStreamOn);
  return [
    ...started.reverse().map((entity) => callSStream(entity, false)),
    stopPipeline(pipelineAddress(node), node),
  ];
}

export function capture({ name }: EntityDescription): VideoOps {
  return {
    bufferType: BUF_TYPE.VIDEO_CAPTURE,
    capability: { driver: 'vimc', card: 'vimc', deviceCaps: CAP.VIDEO_CAPTURE | CAP.STREAMING | CAP.IO_MC },
    memories: [MEMORY.MMAP, MEMORY.USERPTR, MEMORY.DMABUF],
    minBuffers: 2,
    optionalIoctls: ['VIDIOC_CREATE_BUFS', 'VIDIOC_PREPARE_BUF', 'VIDIOC_EXPBUF', 'VIDIOC_REMOVE_BUFS'],
    initialFormat: tryFormat(videoFormatOf(fittedSize(DEFAULT_FORMAT))),
    tryFormat,
    listFormats: (busCode) =>
      PIXEL_MAPS.filter(({ codes }) => !busCode || codes.includes(busCode)).map((row) => row.pixelformat),
    frameSizes: (pixelformat) => mapOfPixelFormat(pixelformat) && LIMITS,
    busCodesOf: (pixelformat) => mapOfPixelFormat(pixelformat)?.codes ?? [],
    validateLink({ queue, view }, link) {
      const source = must(activeFormat(view, link.source), 'the format of a vimc pad');
      return formatFaults(link, 0, mismatches(source, queue.format));
    },
    startStreaming: ({ view }) => startPlan(view, name),
    stopStreaming: ({ view }) => stopPlan(view, name),
    frameIntervalNs: () => FRAME_INTERVAL_NS,
  };
}
