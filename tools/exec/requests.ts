/** What each request of the library does. Every one ends with `finish`, whatever it carries. */
import { planeOfOffset } from '../../machines/video-queue/sharing.js';
import { range } from '../../machines/kit/numbers.js';
import { isError } from '../../uapi/errno.js';
import { POLL } from '../../uapi/file.js';
import { planeFile } from './buffer-bytes.js';
import type { Caller } from './caller.js';
import { deviceNumber } from './device-tree.js';
import { serveIoctl } from './ioctl-request.js';
import type { OpenFile } from './open-files.js';
import { KIND, WATCH_BYTES, type Packet } from './protocol.js';
import type { Services } from './services.js';

const NO_TIMEOUT = 2n ** 64n - 1n;

const low32 = (value: bigint): number => Number(BigInt.asUintN(32, value));
const capped = (value: bigint): number => Math.min(Number(value), Number.MAX_SAFE_INTEGER);

function open({ devices, openFiles }: Services, caller: Caller, { args: [key, number] }: Packet): void {
  const device = devices.find((candidate) => deviceNumber(candidate) === Number(number));
  if (!device) return caller.finish('ENXIO');
  const close = openFiles.open(key, device);
  if (isError(close)) return caller.finish(close.errno);
  caller.finish();
  caller.keepUntilGone(close);
}

function map(services: Services, caller: Caller, file: OpenFile, { args }: Packet): void {
  const { board, bufferFiles: files, openFiles } = services;
  const { fh, name: node } = file;
  const [offset, length, prot, flags] = [
    capped(args[1]),
    capped(args[2]),
    low32(args[3] >> 32n),
    low32(args[3]),
  ];
  const { errno } = board.call({ call: 'mmap', fh, in: { offset, length, prot, flags } });
  if (errno) return caller.finish(errno === 'ENOTTY' ? 'ENODEV' : errno);
  const mapped = planeFile({ view: board.view, files }, { node, ...planeOfOffset(offset) });
  const release = openFiles.hold(file);
  caller.finish(undefined, Buffer.from(mapped.path));
  caller.keepUntilGone(() => {
    if (files.find(mapped) === mapped) board.call({ call: 'munmap', fh, in: { offset } });
    release();
  });
}

async function poll(
  { openFiles, waiting }: Services,
  caller: Caller,
  { args: [timeoutNs], payload }: Packet,
): Promise<void> {
  if (payload.length % WATCH_BYTES) return caller.finish('EINVAL');
  const watches = range(payload.length / WATCH_BYTES).map((at) => {
    const bytes = payload.subarray(at * WATCH_BYTES);
    const file = openFiles.find(bytes.readBigUInt64LE(0));
    return { bytes, file, events: () => (file ? waiting.eventsOf(file, bytes.readUInt16LE(8)) : POLL.NVAL) };
  });
  const files = watches.flatMap(({ file }) => file ?? []);
  // A video node has no events, so watching it only for those does not wait for a frame.
  const forFrames = watches.flatMap(({ file, bytes }) =>
    file && (file.device.kind !== 'video' || bytes.readUInt16LE(8) & ~POLL.PRI) ? file : [],
  );
  const wait = { files: forFrames, isOver: () => watches.some(({ events }) => events()) };
  const releases = files.map((file) => openFiles.hold(file));
  try {
    if (timeoutNs > 0)
      await waiting.sleep(caller, wait, timeoutNs === NO_TIMEOUT ? Infinity : capped(timeoutNs));
    for (const { bytes, events } of watches) bytes.writeUInt32LE(events(), 12);
    caller.finish(undefined, payload);
    // A program that never waits must get its frame too, the next time that it looks.
    if (timeoutNs === 0n) waiting.runClock(wait);
  } finally {
    for (const release of releases) release();
  }
}

async function ioctl(services: Services, caller: Caller, file: OpenFile, { args }: Packet): Promise<void> {
  const release = services.openFiles.hold(file);
  try {
    caller.finish(
      await serveIoctl(services, {
        caller,
        file,
        request: low32(args[1]),
        address: args[2],
        blocking: !args[3],
      }),
    );
  } finally {
    release();
  }
}

export async function serveRequest(services: Services, caller: Caller, packet: Packet): Promise<void> {
  const { kind } = packet;
  // It crossed with the answer that it was meant to hurry.
  if (kind === KIND.CANCEL) return;
  if (kind === KIND.OPEN) return open(services, caller, packet);
  if (kind === KIND.POLL) return poll(services, caller, packet);
  if (kind !== KIND.IOCTL && kind !== KIND.MAP && kind !== KIND.NAME) return caller.finish('EINVAL');
  const file = services.openFiles.find(packet.args[0]);
  if (!file) return caller.finish('EBADF');
  if (kind === KIND.NAME) return caller.finish(undefined, Buffer.from(services.tree + file.device.path));
  return kind === KIND.MAP ? map(services, caller, file, packet) : ioctl(services, caller, file, packet);
}
