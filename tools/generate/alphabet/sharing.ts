/** The calls of a video node beyond formats and plain streaming. Each result is kept once for the whole board. */
import type { BoardView } from '../../../machines/driver/view.js';
import type { IoctlName } from '../../../uapi/ioctls/index.js';
import { BUF_FLAG, isMultiPlanar, MAX_BUFFERS, MEMORY, PRIORITY } from '../../../uapi/video.js';
import { SECOND_HANDLE } from '../branching-client.js';
import { topic, type Move } from '../move.js';
import { sparse } from '../sparse.js';
import type { Tester } from '../tester.js';
import { nodeFormat } from './video-formats.js';

const CONNECTOR_IOCTLS = [
  'VIDIOC_ENUMINPUT',
  'VIDIOC_S_INPUT',
  'VIDIOC_ENUMOUTPUT',
  'VIDIOC_S_OUTPUT',
] as const;

export function sharingMoves(view: BoardView, node: string): Move[] {
  const move = topic('further buffer and node calls', { spare: true });
  const type = view.videoOps(node).bufferType;
  const buffer = { type, memory: MEMORY.MMAP };
  // These arguments have fields that transcripts leave out, which `ioctl` would drop.
  const raw = (t: Tester, name: IoctlName, argument: object, fh?: number): unknown =>
    t.do({ kind: 'call', name, ...(fh === undefined ? { node } : { fh }), in: argument });
  const creation = (t: Tester): object => ({
    count: 1,
    memory: MEMORY.MMAP,
    format: sparse(t.ioctl(node, 'VIDIOC_G_FMT', { type })),
  });
  const withBuffers = (name: string, run: Move['run'], count = 2, memory: number = MEMORY.MMAP): Move =>
    move(name, (t) => {
      if (!t.ioctl(node, 'VIDIOC_REQBUFS', { type, memory, count })) return;
      run(t);
      t.ioctl(node, 'VIDIOC_REQBUFS', buffer);
    });
  const onSecondHandle = (t: Tester, run: () => void): void => {
    t.call('open', { node }, SECOND_HANDLE);
    run();
    t.call('close', undefined, SECOND_HANDLE);
  };
  return [
    ...(['VIDIOC_QUERYBUF', 'VIDIOC_PREPARE_BUF', 'VIDIOC_EXPBUF', 'VIDIOC_REMOVE_BUFS'] as const).map(
      (name) =>
        withBuffers(`${name} by the owner and by another handle`, (t) => {
          const ask = { ...buffer, count: 1 };
          onSecondHandle(t, () => t.ioctl(SECOND_HANDLE, name, ask));
          for (const index of [0, MAX_BUFFERS]) t.ioctl(node, name, { ...ask, index });
        }),
    ),
    withBuffers('create further buffers', (t) => {
      const ask = creation(t);
      onSecondHandle(t, () => raw(t, 'VIDIOC_CREATE_BUFS', ask, SECOND_HANDLE));
      for (const change of [{}, { format: { type } }]) raw(t, 'VIDIOC_CREATE_BUFS', { ...ask, ...change });
    }),
    withBuffers('create one buffer too many', (t) => raw(t, 'VIDIOC_CREATE_BUFS', creation(t)), MAX_BUFFERS),
    withBuffers('queue a buffer in a request', (t) =>
      raw(t, 'VIDIOC_QBUF', { ...buffer, flags: BUF_FLAG.REQUEST_FD }),
    ),
    withBuffers(
      'hand in a null pointer',
      (t) => {
        const planes = view.queue(node).format.plane_fmt.map(({ sizeimage }) => ({ length: sizeimage }));
        const place = isMultiPlanar(type) ? { length: planes.length, m: { planes } } : planes[0];
        for (const name of ['VIDIOC_PREPARE_BUF', 'VIDIOC_QBUF'] as const)
          raw(t, name, { type, memory: MEMORY.USERPTR, ...place });
      },
      2,
      MEMORY.USERPTR,
    ),
    move('yield to a handle with a higher priority', (t) =>
      onSecondHandle(t, () => {
        for (const priority of [0, PRIORITY.RECORD])
          t.ioctl(SECOND_HANDLE, 'VIDIOC_S_PRIORITY', { priority });
        for (const name of ['VIDIOC_S_PRIORITY', 'VIDIOC_S_INPUT', 'VIDIOC_S_OUTPUT'] as const)
          t.ioctl(node, name);
      }),
    ),
    ...CONNECTOR_IOCTLS.map((name) =>
      move(`${name} in and out of range`, (t) => {
        for (const index of [0, 1]) t.ioctl(node, name, { index });
      }),
    ),
    move('list frame sizes', (t) => {
      const { pixelformat } = nodeFormat(view, node);
      for (const index of [0, 1])
        t.ioctl(node, 'VIDIOC_ENUM_FRAMESIZES', { index, pixel_format: pixelformat });
    }),
  ];
}
