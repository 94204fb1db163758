import type { EntityDescription } from '../../events/board-description.js';
import { callSStream, sharedPipeline, startPipeline, stopPipeline } from '../../machines/driver/steps.js';
import type { VideoCall, VideoOps } from '../../machines/driver/video-ops.js';
import { regardless, type Plan } from '../../machines/kit/job.js';
import { clamp, roundDown } from '../../machines/kit/numbers.js';
import { linksOfPad } from '../../machines/media-device/lookup.js';
import { isEnabled } from '../../machines/media-device/graph.js';
import { differing, formatFaults } from '../../machines/pipeline/fault.js';
import { pipelinePads } from '../../machines/pipeline/walk.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { videoFormatOf } from '../../machines/video-queue/format-ioctls.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { COLORSPACE, COLORSPACE_NAMES, FIELD } from '../../uapi/colour.js';
import { refuse } from '../../uapi/errno.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { BUF_TYPE, CAP, MEMORY } from '../../uapi/video.js';
import { upstreamChain } from '../chain.js';
import { formatByFourcc, YUV_422 } from './formats.js';

/** Of a DMA engine with a 64-bit bus and no realignment. */
const ALIGN_BYTES = 8;
const LONGEST_LINE_BYTES = 65535;
const MOST_LINES = 8191;

function tryFormat(asked: VideoFormat): VideoFormat {
  const { pixelformat, bytesPerPixel } = formatByFourcc(asked.pixelformat);
  // A line holds whole pixels and whole transfers.
  const unit = ALIGN_BYTES % bytesPerPixel ? ALIGN_BYTES * bytesPerPixel : ALIGN_BYTES;
  const askedBytes = Math.imul(asked.width, bytesPerPixel) >>> 0;
  const lineBytes = roundDown(clamp(askedBytes, unit, LONGEST_LINE_BYTES), unit);
  const height = clamp(asked.height, 1, MOST_LINES);
  const stride = clamp(asked.plane_fmt[0]?.bytesperline ?? 0, lineBytes, LONGEST_LINE_BYTES);
  const bytesperline = roundDown(stride, ALIGN_BYTES);
  return {
    ...asked,
    width: lineBytes / bytesPerPixel,
    height,
    pixelformat,
    field: FIELD.NONE,
    num_planes: 1,
    plane_fmt: [{ bytesperline, sizeimage: bytesperline * height }],
  };
}

/** The node has no link_validate: it compares formats itself, later, and answers EINVAL. */
function formatRefusals({ entity, queue: { format }, view }: VideoCall): Plan {
  const link = linksOfPad(view.graph(), { entity: entity.name, pad: 0 }).find(isEnabled);
  const source = link && activeFormat(view, link.source);
  if (!link || !source) return [refuse('EPIPE', `no enabled link leads into "${entity.name}"`)];
  const colorspaceName = (value: number): string | number => COLORSPACE_NAMES[value] ?? value;
  const mismatches = differing({
    code: [busCodeName(source.code), busCodeName(formatByFourcc(format.pixelformat).code)],
    width: [source.width, format.width],
    height: [source.height, format.height],
    colorspace: [colorspaceName(source.colorspace), colorspaceName(format.colorspace)],
  });
  return formatFaults(link, 0, mismatches, 'EINVAL');
}

function startPlan(call: VideoCall): Plan {
  const { view } = call;
  const { name } = call.entity;
  const nodes = pipelinePads(view, { entity: name, pad: 0 }).filter(
    ({ entity }) => view.entity(entity).kind === 'video',
  );
  const chain = upstreamChain(view, name);
  const failing = chain.findIndex((entity) => view.subdev(entity).failNextStart);
  const reached = failing < 0 ? chain : chain.slice(0, failing + 1);
  return [
    startPipeline(sharedPipeline(view, name), name),
    ...formatRefusals(call),
    ...(nodes.length > 1
      ? [refuse('EPIPE', `a Xilinx pipeline has one capture node, not ${nodes.length}`)]
      : []),
    // A core that fails to start ends the walk, but the driver never looks at the result.
    ...regardless(reached.map((entity) => callSStream(entity, true))),
  ];
}

export function dma({ name }: EntityDescription): VideoOps {
  const initial = {
    width: 1920,
    height: 1080,
    pixelformat: YUV_422.pixelformat,
    colorspace: COLORSPACE.SRGB,
  };
  // The kernel names a node "DEVICE output PORT".
  const [, device = name, port = 0] = /^(.*) output(?: (\d+))?$/.exec(name) ?? [];
  return {
    bufferType: BUF_TYPE.VIDEO_CAPTURE,
    capability: {
      driver: 'xilinx-vipp',
      card: name,
      busInfo: `platform:${device}:${port}`,
      deviceCaps: CAP.VIDEO_CAPTURE | CAP.STREAMING,
    },
    memories: [MEMORY.MMAP, MEMORY.USERPTR, MEMORY.DMABUF],
    optionalIoctls: ['VIDIOC_CREATE_BUFS', 'VIDIOC_EXPBUF'],
    initialFormat: tryFormat(videoFormatOf(initial)),
    tryFormat,
    listFormats: (_, current) => [(current ?? initial).pixelformat],
    busCodesOf: (pixelformat) => [formatByFourcc(pixelformat).code],
    startStreaming: startPlan,
    stopStreaming: ({ view }) => [
      ...upstreamChain(view, name).map((entity) => callSStream(entity, false)),
      stopPipeline(sharedPipeline(view, name), name),
    ],
  };
}
