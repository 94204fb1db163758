/** Steps on video nodes, as v4l2-ctl would take them. */
import * as z from 'zod';
import type { Client } from '../../actors/client.js';
import { range } from '../../machines/kit/numbers.js';
import { resolveEntity } from '../../media-ctl/names.js';
import { FIELD_NAMES } from '../../uapi/colour.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { fourccName } from '../../uapi/fourcc.js';
import { isMultiPlanar, MAX_BUFFERS, MEMORY } from '../../uapi/video.js';
import { parsedText, u32 } from '../fields.js';
import { parseFourcc } from '../pixel-format-name.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

const DEFAULT_BUFFERS = 4;
const DEQUEUE_TIMEOUT_NS = 5e9;

const node = z.string().describe("A video node: its entity's name or its path in /dev");
const pixelFormat = parsedText('A four-character code, such as RG10', parseFourcc);

function queueOf({ board: { view } }: Client, spec: string): { name: string; type: number; memory: number } {
  const { name } = resolveEntity(view, spec, 'video');
  return { name, type: view.videoOps(name).bufferType, memory: MEMORY.MMAP };
}

const videoSettings = z.strictObject({
  node,
  width: u32.optional(),
  height: u32.optional(),
  pixelformat: pixelFormat.optional(),
  field: z.enum(FIELD_NAMES).optional(),
});

/** What the step leaves out stays as it is. */
function setFormat(
  { client, note }: StepContext,
  { node: spec, field, ...fields }: z.infer<typeof videoSettings>,
): StepOutcome {
  const { name, type } = queueOf(client, spec);
  const key = isMultiPlanar(type) ? 'pix_mp' : 'pix';
  const current = client.ioctl(name, 'VIDIOC_G_FMT', { type });
  if (isError(current)) return current;
  const {
    width = 0,
    height = 0,
    pixelformat = 0,
    colorspace = 0,
    field: currentField = 0,
  } = current[key] ?? {};
  const asked = {
    width,
    height,
    pixelformat,
    colorspace,
    field: field ? FIELD_NAMES.indexOf(field) : currentField,
    ...fields,
  };
  const result = client.ioctl(name, 'VIDIOC_S_FMT', { type, [key]: asked });
  if (isError(result)) return result;
  const given = result[key] ?? asked;
  const text = (format: typeof asked): string =>
    `${fourccName(format.pixelformat)} ${format.width}x${format.height}`;
  if (text(given) !== text(asked))
    note(`the driver adjusted what was asked: "${name}" has ${text(given)}, not ${text(asked)}`);
  return { out: given };
}

/** Requests and queues buffers too, and frees them if the start fails. */
export function streamOn(client: Client, spec: string, buffers = DEFAULT_BUFFERS): KernelError | undefined {
  const { name, type, memory } = queueOf(client, spec);
  const granted = client.ioctl(name, 'VIDIOC_REQBUFS', { type, memory, count: buffers });
  if (isError(granted)) return granted;
  const queued = range(granted.count).map((index) =>
    client.ioctl(name, 'VIDIOC_QBUF', { type, memory, index }),
  );
  const result = queued.find(isError) ?? client.ioctl(name, 'VIDIOC_STREAMON', { type });
  if (!isError(result)) return undefined;
  client.ioctl(name, 'VIDIOC_REQBUFS', { type, memory });
  return result;
}

export function streamOff(client: Client, spec: string): KernelError | undefined {
  const { name, type, memory } = queueOf(client, spec);
  return [
    client.ioctl(name, 'VIDIOC_STREAMOFF', { type }),
    client.ioctl(name, 'VIDIOC_REQBUFS', { type, memory }),
  ].find(isError);
}

/** Sleeps as poll() would, then dequeues a buffer and queues it again. Gives its sequence number. */
function cycleBuffer(
  client: Client,
  { name, type, memory }: ReturnType<typeof queueOf>,
): number | KernelError {
  const { board } = client;
  const isReady = (): boolean => !board.view.queue(name).streaming || board.view.queue(name).done.length > 0;
  if (!board.advanceUntil(isReady, DEQUEUE_TIMEOUT_NS))
    return refuse('ETIMEDOUT', `no frame reached "${name}" within ${DEQUEUE_TIMEOUT_NS / 1e9} s`);
  const done = client.ioctl(name, 'VIDIOC_DQBUF', { type, memory });
  if (isError(done)) return done;
  const queued = client.ioctl(name, 'VIDIOC_QBUF', { type, memory, index: done.index });
  return isError(queued) ? queued : done.sequence;
}

const captureSettings = z.strictObject({
  node: z.union([node, z.array(node).min(1)]),
  frames: z.int().min(1).max(10_000_000),
});

function capture(
  { client }: StepContext,
  { node: nodes, frames }: z.infer<typeof captureSettings>,
): StepOutcome {
  const queues = [nodes].flat().map((spec) => queueOf(client, spec));
  let sequence: number | KernelError = 0;
  for (let frame = 0; frame < frames; frame++)
    for (const queue of queues) if (isError((sequence = cycleBuffer(client, queue)))) return sequence;
  return { out: { sequence } };
}

export const VIDEO_STEPS: StepKinds = {
  video: stepKind(videoSettings.describe("Sets a video node's format"), setFormat),
  'stream-on': stepKind(
    z
      .union([node, z.strictObject({ node, buffers: z.int().min(0).max(MAX_BUFFERS) })])
      .describe('Requests and queues buffers, then STREAMON'),
    ({ client }, value) =>
      typeof value === 'string' ? streamOn(client, value) : streamOn(client, value.node, value.buffers),
  ),
  'stream-off': stepKind(node.describe('STREAMOFF, then frees the buffers'), ({ client }, spec) =>
    streamOff(client, spec),
  ),
  capture: stepKind(
    captureSettings.describe('Dequeues and requeues buffers, letting time pass until each is done'),
    capture,
  ),
};
