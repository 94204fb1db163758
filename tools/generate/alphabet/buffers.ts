/** The buffer queue of one video node, call by call. */
import type { BoardView } from '../../../machines/driver/view.js';
import { range } from '../../../machines/kit/numbers.js';
import { MAX_BUFFERS, MEMORY } from '../../../uapi/video.js';
import { SECOND_HANDLE } from '../branching-client.js';
import { topic, type Move } from '../move.js';
import { formatArgument, nodeFormat, wrongType } from './video-formats.js';

const BUFFERS = 2;
const NO_SUCH_MEMORY = 7;
const QUEUE_IOCTLS = [
  'VIDIOC_REQBUFS',
  'VIDIOC_QBUF',
  'VIDIOC_DQBUF',
  'VIDIOC_STREAMON',
  'VIDIOC_STREAMOFF',
] as const;

/** The buffers that the kernel has. */
export function heldBuffers(view: BoardView, node: string): number[] {
  const { queued, done } = view.queue(node);
  return [...queued, ...done.map(({ index }) => index)];
}

export function bufferMoves(view: BoardView, node: string): Move[] {
  const move = topic('buffers');
  const refusal = topic('calls that are refused');
  const type = view.videoOps(node).bufferType;
  const buffer = { type, memory: MEMORY.MMAP };
  const freeIndex = (): number | undefined =>
    range(BUFFERS).find((index) => !heldBuffers(view, node).includes(index));
  const hasBuffers = { when: () => view.queue(node).bufferCount > 0 };
  return [
    refusal('use the wrong buffer type', (t) => {
      for (const name of QUEUE_IOCTLS) t.ioctl(node, name, { ...buffer, type: wrongType(view, node) });
    }),
    refusal('request an unknown kind of memory', (t) =>
      t.ioctl(node, 'VIDIOC_REQBUFS', { type, memory: NO_SUCH_MEMORY, count: BUFFERS }),
    ),
    refusal('queue a buffer that is not there', (t) =>
      t.ioctl(node, 'VIDIOC_QBUF', { ...buffer, index: MAX_BUFFERS }),
    ),
    refusal(
      'queue the wrong kind of memory',
      (t) => t.ioctl(node, 'VIDIOC_QBUF', { type, memory: MEMORY.USERPTR }),
      hasBuffers,
    ),
    refusal(
      'queue a buffer twice',
      (t) => t.ioctl(node, 'VIDIOC_QBUF', { ...buffer, index: heldBuffers(view, node)[0] }),
      {
        when: () => heldBuffers(view, node).length > 0,
      },
    ),
    refusal(
      'set the format',
      (t) => t.ioctl(node, 'VIDIOC_S_FMT', formatArgument(view, node, nodeFormat(view, node))),
      hasBuffers,
    ),
    refusal(
      "use another handle's queue",
      (t) => {
        t.call('open', { node }, SECOND_HANDLE);
        for (const name of QUEUE_IOCTLS) t.ioctl(SECOND_HANDLE, name, buffer);
        t.call('close', undefined, SECOND_HANDLE);
      },
      hasBuffers,
    ),
    move('dequeue a buffer', (t) => t.ioctl(node, 'VIDIOC_DQBUF', buffer)),
    move('STREAMON', (t) => t.ioctl(node, 'VIDIOC_STREAMON', { type })),
    move('STREAMOFF', (t) => t.ioctl(node, 'VIDIOC_STREAMOFF', { type })),
    move('request buffers', (t) => t.ioctl(node, 'VIDIOC_REQBUFS', { ...buffer, count: BUFFERS })),
    move('free the buffers', (t) => t.ioctl(node, 'VIDIOC_REQBUFS', buffer)),
    move('queue a buffer', (t) => t.ioctl(node, 'VIDIOC_QBUF', { ...buffer, index: freeIndex() }), {
      when: () => hasBuffers.when() && freeIndex() !== undefined,
    }),
    move('close the node', (t) => t.do({ kind: 'close', node })),
  ];
}
