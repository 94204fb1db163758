/** Buffers come and go. */
import { refuse, type KernelError } from '../../uapi/errno.js';
import { PAGE_BYTES } from '../../uapi/file.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { BUF_CAP, MAX_BUFFERS, MAX_PLANES, MEMORY } from '../../uapi/video.js';
import type { OptionalIoctl, VideoOps } from '../driver/video-ops.js';
import { noSuchIoctl, type IoctlContext, type IoctlTable } from '../kit/ioctl-table.js';
import { clamp, range } from '../kit/numbers.js';
import { ownerRefusal, stateFlag } from './buffer-state.js';
import { NO_BUFFERS, opsOf, type QueueContext, type VideoBuffer } from './context.js';
import { askedFormat, formatAnswer, typeRefusal } from './format-ioctls.js';
import { priorityRefusal } from './priority.js';

type Call = IoctlContext<QueueContext>;
type Slots = QueueContext['buffers'];

const USUAL_IOCTLS: readonly OptionalIoctl[] = ['VIDIOC_CREATE_BUFS', 'VIDIOC_PREPARE_BUF', 'VIDIOC_EXPBUF'];

const memoriesOf = (ops: VideoOps): readonly number[] => ops.memories ?? [MEMORY.MMAP];
const has = (ops: VideoOps, ioctl: OptionalIoctl): boolean =>
  (ops.optionalIoctls ?? USUAL_IOCTLS).includes(ioctl);

export function optionalRefusal(call: Call, ioctl: OptionalIoctl): KernelError | undefined {
  return has(opsOf(call), ioctl) ? undefined : noSuchIoctl(call.context.name, ioctl);
}

function kindRefusal(call: Call, type: number, memory: number): KernelError | undefined {
  const { name } = call.context;
  const refusal = priorityRefusal(call) ?? typeRefusal(name, opsOf(call), type);
  if (refusal || memoriesOf(opsOf(call)).includes(memory)) return refusal;
  return refuse('EINVAL', `"${name}" does not take memory type ${memory}`);
}

/** Each memory type's number is also its capability bit. */
function capabilitiesOf(ops: VideoOps): number {
  const removes = has(ops, 'VIDIOC_REMOVE_BUFS') ? BUF_CAP.REMOVE_BUFS : 0;
  return memoriesOf(ops).reduce((all, memory) => all | memory, BUF_CAP.ORPHANED_BUFS | removes);
}

function planeSizes({ num_planes, plane_fmt }: VideoFormat): number[] {
  return range(Math.min(num_planes, MAX_PLANES)).map((at) => plane_fmt[at]?.sizeimage ?? 0);
}

function newBuffer(index: number, sizes: readonly number[], memory: number): VideoBuffer {
  const planes = sizes.map((length, at) => {
    const place = memory === MEMORY.MMAP ? (index * MAX_PLANES + at) * PAGE_BYTES : 0;
    return { minLength: length, length, bytesused: 0, dataOffset: 0, place };
  });
  return {
    planes,
    flags: 0,
    field: 0,
    sequence: 0,
    timestamp: { tv_sec: 0, tv_usec: 0 },
    prepared: false,
    mappings: 0,
  };
}

function holding(buffers: Slots): Pick<QueueContext, 'buffers' | 'bufferCount'> {
  return {
    buffers: buffers.slice(0, buffers.findLastIndex(Boolean) + 1),
    bufferCount: buffers.filter(Boolean).length,
  };
}

/** New buffers have consecutive indices: the first gap that holds them all, or else the first of the widest. */
function freeRun(buffers: Slots, wanted: number): { index: number; count: number } {
  let best = { index: 0, count: 0 };
  for (let index = 0, count = 0; index + count < MAX_BUFFERS && best.count < wanted;) {
    if (buffers[index + count]) [index, count] = [index + count + 1, 0];
    else if (++count > best.count) best = { index, count };
  }
  return best;
}

function createRefusal(
  queue: QueueContext,
  memory: number,
  sizes: readonly number[],
): KernelError | undefined {
  const { name, bufferCount } = queue;
  const needed = planeSizes(queue.format);
  if (sizes.length === 0 || sizes.includes(0))
    return refuse('EINVAL', 'the format gives no size for a plane');
  if (bufferCount === MAX_BUFFERS) return refuse('ENOBUFS', `"${name}" already has ${MAX_BUFFERS} buffers`);
  if (bufferCount > 0 && memory !== queue.memory)
    return refuse('EINVAL', `the buffers of "${name}" have memory type ${queue.memory}, not ${memory}`);
  if (sizes.length !== needed.length || needed.some((size, at) => size > (sizes[at] ?? 0)))
    return refuse('EINVAL', `"${name}" needs planes of ${needed.join(', ')} bytes, not ${sizes.join(', ')}`);
  return undefined;
}

export const allocationIoctls: IoctlTable<QueueContext> = {
  VIDIOC_REQBUFS(call, { count: wanted, type, memory }) {
    const [{ context, fh }, ops] = [call, opsOf(call)];
    const refusal = kindRefusal(call, type, memory) ?? ownerRefusal(context, fh);
    if (refusal) return refusal;
    if (context.streaming)
      return refuse('EBUSY', `"${context.name}" is streaming; stop it before asking for buffers`);
    const fewest = Math.max(ops.minBuffers ?? 0, (ops.minQueuedBuffers ?? 0) + 1);
    const count = wanted && clamp(wanted, fewest, MAX_BUFFERS);
    const buffers = range(count).map((index) => newBuffer(index, planeSizes(context.format), memory));
    return {
      out: { count, type, memory, capabilities: capabilitiesOf(ops) },
      update: { ...NO_BUFFERS, ...(count > 0 && { owner: fh, memory, ...holding(buffers) }) },
    };
  },

  VIDIOC_CREATE_BUFS(call, { count: wanted, memory, format }) {
    const { context, fh } = call;
    const early = optionalRefusal(call, 'VIDIOC_CREATE_BUFS') ?? kindRefusal(call, format.type, memory);
    if (early) return early;
    const asked = askedFormat(format);
    const capabilities = capabilitiesOf(opsOf(call)) | BUF_CAP.MAX_NUM_BUFFERS;
    const out = {
      memory,
      format: formatAnswer(format.type, asked),
      capabilities,
      flags: 0,
      max_num_buffers: MAX_BUFFERS,
    };
    if (wanted === 0) return { out: { index: context.bufferCount, count: 0, ...out } };
    const sizes = planeSizes(asked);
    const refusal = ownerRefusal(context, fh) ?? createRefusal(context, memory, sizes);
    if (refusal) return refusal;
    const { index, count } = freeRun(context.buffers, wanted);
    const buffers = range(MAX_BUFFERS).map((at) =>
      at >= index && at < index + count ? newBuffer(at, sizes, memory) : (context.buffers[at] ?? null),
    );
    const neverQueued = context.neverQueued || context.bufferCount === 0;
    return { out: { index, count, ...out }, update: { owner: fh, memory, neverQueued, ...holding(buffers) } };
  },

  VIDIOC_REMOVE_BUFS(call, ask) {
    const { context, fh } = call;
    const { index, count, type } = ask;
    const refusal =
      optionalRefusal(call, 'VIDIOC_REMOVE_BUFS') ??
      priorityRefusal(call) ??
      typeRefusal(context.name, opsOf(call), type) ??
      (count > 0 ? ownerRefusal(context, fh) : undefined);
    if (refusal || count === 0) return refusal ?? { out: ask };
    const missing = refuse(
      'EINVAL',
      `"${context.name}" does not have all of buffers ${index} to ${index + count - 1}`,
    );
    if (count > context.bufferCount || index + count > MAX_BUFFERS) return missing;
    for (let at = index; at < index + count; at++) {
      if (!context.buffers[at]) return missing;
      if (stateFlag(context, at)) return refuse('EBUSY', `buffer ${at} of "${context.name}" is queued`);
    }
    return {
      out: ask,
      update: holding(
        context.buffers.map((buffer, at) => (at >= index && at < index + count ? null : buffer)),
      ),
    };
  },
};
