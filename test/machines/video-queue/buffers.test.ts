/** What the scripts in test/fixtures/exec do not reach, or reach only where their programs are installed. */
import { expect, test } from 'vitest';
import { pollQueue } from '../../../machines/video-queue/poll.js';
import { POLL } from '../../../uapi/file.js';
import { fourcc } from '../../../uapi/fourcc.js';
import { BUF_FLAG, BUF_TYPE, MEMORY, PRIORITY } from '../../../uapi/video.js';
import { given } from '../../support/board.js';

function node(boardName: string, name: string) {
  const { board, view, client } = given(boardName);
  const type = view.videoOps(name).bufferType;
  const call = (ioctl, argument = {}) =>
    client.ioctl(name, ioctl, { type, memory: MEMORY.MMAP, ...argument });
  return {
    board,
    view,
    client,
    type,
    call,
    plain: (ioctl, argument = {}) => client.ioctl(name, ioctl, argument),
  };
}

function twoPlaneOutput(memory = MEMORY.MMAP) {
  const queue = node('vsp2-i', 'fe9a0000.vsp rpf.0 input');
  queue.plain('VIDIOC_S_FMT', {
    type: queue.type,
    pix_mp: { width: 128, height: 96, pixelformat: fourcc('NM12') },
  });
  queue.call('VIDIOC_REQBUFS', { count: 2, memory });
  return queue;
}

test('each plane has its own length and offset, and the caller must have room for them', () => {
  const { call } = twoPlaneOutput();
  expect(call('VIDIOC_QUERYBUF', { index: 1, length: 3 })).toMatchObject({
    length: 2,
    flags: BUF_FLAG.TIMESTAMP_COPY,
    m: {
      planes: [
        { length: 12288, m: { mem_offset: 0x8000 } },
        { length: 6144, m: { mem_offset: 0x9000 } },
      ],
    },
  });
  for (const length of [0, 1, 9]) expect(call('VIDIOC_QUERYBUF', { length }).errno).toBe('EINVAL');
});

test("an output buffer keeps the caller's payload, timestamp and flags", () => {
  const { call } = twoPlaneOutput();
  const queue = (planes, more = {}) => call('VIDIOC_QBUF', { length: 2, m: { planes }, ...more });
  expect(queue([{ bytesused: 12289 }]).errno).toBe('EINVAL');
  expect(queue([{ bytesused: 100, data_offset: 100 }]).errno).toBe('EINVAL');
  expect(queue([], { field: 7 }).errno).toBe('EINVAL');
  expect(queue([], { flags: BUF_FLAG.REQUEST_FD }).errno).toBe('EBADR');
  const timestamp = { tv_sec: 5, tv_usec: 6 };
  expect(
    queue([{ bytesused: 100, data_offset: 4 }], { timestamp, flags: BUF_FLAG.KEYFRAME | BUF_FLAG.DONE }),
  ).toMatchObject({
    timestamp,
    flags: BUF_FLAG.KEYFRAME | BUF_FLAG.QUEUED | BUF_FLAG.TIMESTAMP_COPY,
    m: { planes: [{ bytesused: 100, data_offset: 4 }, { bytesused: 6144 }] },
  });
});

test("the caller's memory must be there, and large enough", () => {
  const { call, plain, type } = twoPlaneOutput(MEMORY.USERPTR);
  const queue = (length, userptr) =>
    call('VIDIOC_QBUF', {
      memory: MEMORY.USERPTR,
      m: {
        planes: [
          { length: 12288, m: { userptr: 4096 } },
          { length, m: { userptr } },
        ],
      },
    });
  expect(queue(6143, 65536).errno).toBe('EINVAL');
  expect(queue(6144, 0).errno).toBe('EFAULT');
  expect(queue(8192, 65536).m.planes[1]).toMatchObject({ length: 8192, m: { userptr: 65536 } });
  expect(plain('VIDIOC_EXPBUF', { type }).errno).toBe('EINVAL');
});

test('a frame is stamped with the virtual clock, and poll() follows the queue', () => {
  const { board, view, call, plain } = node('mux-serdes', 'dma 0');
  const polled = () => pollQueue(view, view.queue('dma 0'), POLL.IN);
  call('VIDIOC_REQBUFS', { count: 1 });
  board.advance(2e9);
  plain('VIDIOC_STREAMON', { type: BUF_TYPE.VIDEO_CAPTURE });
  expect(polled()).toBe(POLL.ERR);
  call('VIDIOC_QBUF');
  expect(polled()).toBe(0);
  board.advance(40e6);
  expect(polled()).toBe(POLL.IN | POLL.RDNORM);
  expect(call('VIDIOC_DQBUF')).toMatchObject({
    bytesused: 614400,
    field: 1,
    flags: BUF_FLAG.TIMESTAMP_MONOTONIC,
    timestamp: { tv_sec: 2, tv_usec: 33333 },
  });
  expect(call('VIDIOC_PREPARE_BUF').errno).toBe('ENOTTY');
});

test('a handle in the background yields to any other on the board', () => {
  const { client, call, plain } = node('vimc', 'Raw Capture 0');
  plain('VIDIOC_S_PRIORITY', { priority: PRIORITY.BACKGROUND });
  expect(call('VIDIOC_REQBUFS').errno).toBeUndefined();
  client.handle('Scaler');
  expect(call('VIDIOC_REQBUFS').errno).toBe('EBUSY');
  client.close('Scaler');
  expect(plain('VIDIOC_G_PRIORITY')).toEqual({ priority: PRIORITY.BACKGROUND });
});

test('the format stays locked after REMOVE_BUFS has taken the last buffer', () => {
  const { call, plain, type } = node('vimc', 'Raw Capture 0');
  call('VIDIOC_REQBUFS', { count: 2 });
  expect(plain('VIDIOC_REMOVE_BUFS', { type, count: 2 }).errno).toBeUndefined();
  expect(plain('VIDIOC_S_FMT', { type }).errno).toBe('EBUSY');
  call('VIDIOC_REQBUFS');
  expect(plain('VIDIOC_S_FMT', { type }).errno).toBeUndefined();
});
