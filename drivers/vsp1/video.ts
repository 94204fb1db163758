import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import type { Vsp1Message } from '../../events/messages/vsp1.js';
import { sharedPipeline, startPipeline, stopPipeline } from '../../machines/driver/steps.js';
import type { VideoCall, VideoOps } from '../../machines/driver/video-ops.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { Plan } from '../../machines/kit/job.js';
import type { Outgoing } from '../../machines/kit/port.js';
import { linksOfEntity } from '../../machines/media-device/lookup.js';
import { differing, formatFaults, type Fault } from '../../machines/pipeline/fault.js';
import { videoFormatOf } from '../../machines/video-queue/format-ioctls.js';
import { formatAt } from '../../machines/vsp1-entities/pad-rules.js';
import { deviceOf, isHistogram, unitOf, type Unit } from '../../machines/vsp1-entities/unit.js';
import { buildPipeline } from '../../machines/vsp1-pipeline/build.js';
import { m2mAddress, m2mHolding } from '../../machines/vsp1-pipeline/context.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { fourcc } from '../../uapi/fourcc.js';
import { BUF_TYPE, CAP, MEMORY } from '../../uapi/video.js';
import { chosenFormat, fittedFormat } from './video-format.js';

const DEVICE_CAPS = CAP.STREAMING | CAP.VIDEO_CAPTURE_MPLANE | CAP.VIDEO_OUTPUT_MPLANE;
const QUEUE = {
  memories: [MEMORY.MMAP, MEMORY.USERPTR, MEMORY.DMABUF],
  copiesTimestamps: true,
  keepsField: true,
};
const HISTOGRAMS = { hgo: { name: 'VSPH', words: 2 + 256 }, hgt: { name: 'VSPT', words: 2 + 6 * 32 } };

/** A histogram's node joins no pipeline: it gets a buffer filled whenever a frame passes its unit. */
function histogramNode(card: string, { name, words }: (typeof HISTOGRAMS)['hgo']): VideoOps {
  const pixelformat = fourcc(name);
  const format = videoFormatOf({
    pixelformat,
    num_planes: 1,
    plane_fmt: [{ bytesperline: 0, sizeimage: 4 * words }],
  });
  const deviceCaps = CAP.META_CAPTURE | CAP.STREAMING;
  return {
    ...QUEUE,
    optionalIoctls: ['VIDIOC_CREATE_BUFS', 'VIDIOC_PREPARE_BUF'],
    bufferType: BUF_TYPE.META_CAPTURE,
    capability: { driver: 'vsp1', card, deviceCaps, capabilities: DEVICE_CAPS | deviceCaps },
    initialFormat: format,
    tryFormat: () => format,
    listFormats: () => [pixelformat],
    bufferQueued: () => [],
  };
}

/** Link validation lets a node's link pass. The driver checks it at that node's own STREAMON instead. */
function nodeFaults({ entity, queue: { format }, view }: VideoCall): Fault[] {
  const [link] = linksOfEntity(view.graph(), entity.name);
  if (!link)
    return [{ errno: 'EINVAL', reason: `the sub-device of "${entity.name}" is gone`, kind: 'driver' }];
  const feeds = link.source.entity === entity.name;
  const remote = feeds ? link.sink : link.source;
  const pad = formatAt(view.subdev(remote.entity).active, remote.pad);
  const ends = <T>(node: T, subdev: T): [T, T] => (feeds ? [node, subdev] : [subdev, node]);
  const { busCode } = chosenFormat(deviceOf(view.board).variant.generation, format.pixelformat);
  const mismatches = differing({
    width: ends(format.width, pad.width),
    height: ends(format.height, pad.height),
    code: ends(busCodeName(busCode), busCodeName(pad.code)),
  });
  return formatFaults(link, 0, mismatches);
}

/** Takes a reference to the unit's pipeline, which is built first if there is none. */
function holdPipeline(view: BoardView, node: string, unit: Unit): Plan {
  const device = deviceOf(view.board);
  const built = m2mHolding(view, unit.name)?.built ?? buildPipeline(view, node);
  if ('errno' in built) return [built];
  const target = m2mAddress(unitOf(device, `${device.name} ${built.output}`).index);
  return [
    { target, message: { type: 'm2m.get', data: built }, undo: { target, message: { type: 'm2m.put' } } },
  ];
}

function imageNode(node: string, unit: Unit, generation: number): VideoOps {
  const reads = unit.type === 'rpf';
  const deviceCaps = CAP.STREAMING | (reads ? CAP.VIDEO_OUTPUT_MPLANE : CAP.VIDEO_CAPTURE_MPLANE);
  const toPipeline = (view: BoardView, message: Vsp1Message): Outgoing[] => {
    const held = m2mHolding(view, unit.name);
    const target = held
      ? m2mAddress(held.index)
      : holdPipeline(view, node, unit).find((step) => 'target' in step)?.target;
    return target ? [{ target, message }] : [];
  };
  return {
    ...QUEUE,
    usesWholePlanes: true,
    bufferType: reads ? BUF_TYPE.VIDEO_OUTPUT_MPLANE : BUF_TYPE.VIDEO_CAPTURE_MPLANE,
    capability: { driver: 'vsp1', card: node, deviceCaps, capabilities: DEVICE_CAPS },
    initialFormat: fittedFormat(generation, videoFormatOf({ width: 1024, height: 768 })),
    tryFormat: (asked) => fittedFormat(generation, asked),
    busCodesOf: (pixelformat) => [chosenFormat(generation, pixelformat).busCode],
    beforeStreamOn: (call) => [
      ...holdPipeline(call.view, node, unit),
      startPipeline(sharedPipeline(call.view, node), node),
      ...nodeFaults(call),
    ],
    startStreaming: ({ view, queue }) =>
      toPipeline(view, { type: 'm2m.start_streaming', data: { unit: unit.name, buffers: queue.queued } }),
    stopStreaming: ({ view }) => [
      ...toPipeline(view, { type: 'm2m.stop_streaming', data: { unit: unit.name } }),
      stopPipeline(sharedPipeline(view, node), node),
      ...toPipeline(view, { type: 'm2m.put' }),
    ],
    bufferQueued: ({ view }, index) =>
      toPipeline(view, { type: 'm2m.buffer', data: { unit: unit.name, index } }),
  };
}

export function vsp1Video({ name }: EntityDescription, board: BoardDescription): VideoOps {
  const device = deviceOf(board);
  const unit = unitOf(device, name);
  return isHistogram(unit)
    ? histogramNode(name, HISTOGRAMS[unit.type === 'hgo' ? 'hgo' : 'hgt'])
    : imageNode(name, unit, device.variant.generation);
}
