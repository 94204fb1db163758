/** Plays the library's part, well and badly, against a server that each test starts for itself. */
import { once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { Caller, CallerGone } from '../../../tools/exec/caller.js';
import { deviceFilesOf, deviceNumber } from '../../../tools/exec/device-tree.js';
import { KIND, packed } from '../../../tools/exec/protocol.js';
import { serveBoard } from '../../../tools/exec/server.js';
import { ERRNOS } from '../../../uapi/errno.js';
import { IOCTLS } from '../../../uapi/ioctls/index.js';
import { requestNumber } from '../../../uapi/struct-layout.js';
import { given } from '../../support/board.js';
import { scratch } from '../../support/cli.js';
import { needs } from '../../support/programs.js';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS = Number(process.env.FUZZ_RUNS ?? 1);
/** The program's memory is this many bytes from this address, so that small numbers make bad pointers. */
const [BASE, SIZE] = [0x1000, 0x1000];
const NAMES = new Map(Object.entries(ERRNOS).map(([name, [number]]) => [number, name]));

beforeEach((context) => needs(context));

async function served(name: string) {
  const folder = scratch()();
  const { board, view, events } = given(name);
  const server = await serveBoard(board, folder, () => undefined);
  onTestFinished(() => server.stop());
  async function connection() {
    const socket = connect({ path: `${folder}/socket`, allowHalfOpen: true });
    await once(socket, 'connect');
    return { socket, peer: new Caller(socket, () => undefined) };
  }
  const devices = deviceFilesOf(view);
  for (const [key, device] of devices.entries()) {
    const { socket } = await connection();
    socket.removeAllListeners('end').write(packed(KIND.OPEN, [key, deviceNumber(device)]));
    await once(socket, 'end');
  }
  const keyOf = (path: string) => devices.findIndex((device) => device.path === path);
  return { board, events, server, connection, devices, keyOf };
}

/** Gives the errno's name, or "ok". A call that would sleep is cancelled. */
async function ask(peer: Caller, kind: number, args, memory = Buffer.alloc(SIZE), payload?: Buffer) {
  peer.send(kind, args, payload);
  for (;;) {
    const {
      kind: step,
      args: [first, size],
      payload: bytes,
    } = await peer.receive();
    const at = Number(first) - BASE;
    if (step === KIND.DONE) return first ? NAMES.get(Number(first)) : 'ok';
    if (step === KIND.WRITE) bytes.copy(memory, at >= 0 && at < SIZE ? at : SIZE);
    else if (step === KIND.SLEEP) peer.send(KIND.CANCEL);
    else if (step === KIND.READ && at >= 0)
      peer.send(KIND.ANSWER, [], memory.subarray(at, at + Number(size)));
    else peer.send(KIND.ANSWER, [ERRNOS.EFAULT[0]]);
  }
}

const words = (values: number[]) => Buffer.concat([Buffer.from(new Uint32Array(values).buffer)], SIZE);
const ioctl = (peer, key, name, memory?, address = BASE) =>
  ask(peer, KIND.IOCTL, [key, requestNumber(IOCTLS[name]), address], memory);

test('unknown ioctls and bad addresses get their errno, and are in the log', async () => {
  const { connection, keyOf, events } = await served('vimc');
  const { peer } = await connection();
  expect(await ask(peer, KIND.IOCTL, [keyOf('/dev/video0'), 0x56c8])).toBe('ENOTTY');
  expect(events.at(-2)).toMatchObject({
    type: 'ioctl',
    target: 'video:Raw Capture 0',
    data: { in: { request: 0x56c8 } },
  });
  expect(await ioctl(peer, keyOf('/dev/video0'), 'VIDIOC_G_FMT', undefined, 0)).toBe('EFAULT');
  expect(events.at(-1).data.reason).toMatch(/VIDIOC_G_FMT.*EFAULT/);
  expect(await ioctl(peer, 999, 'VIDIOC_G_FMT')).toBe('EBADF');
});

test('an answer keeps 64-bit values exact, and clears what is reserved', async () => {
  const { connection, keyOf, events } = await served('mux-serdes');
  const { peer } = await connection();
  const memory = Buffer.alloc(SIZE, 0xff);
  expect(await ioctl(peer, keyOf('/dev/v4l-subdev2'), 'VIDIOC_SUBDEV_S_CLIENT_CAP', memory)).toBe('ok');
  expect(events.at(-2).data.in).toEqual({ capabilities: '18446744073709551615' });
  expect(memory.toString('hex', 0, 9)).toBe('0300000000000000ff');
});

test('routes travel through their pointer, which stays as it was', async () => {
  const { connection, keyOf } = await served('mux-serdes');
  const { peer } = await connection();
  const sensor = keyOf('/dev/v4l-subdev0');
  await ioctl(peer, sensor, 'VIDIOC_SUBDEV_S_CLIENT_CAP', words([1]));
  const memory = words([1, 1, BASE + 64]).fill(0xff, 20);
  expect(await ioctl(peer, sensor, 'VIDIOC_SUBDEV_G_ROUTING', memory)).toBe('ok');
  const [header, route] = [
    [1, 1, BASE + 64, 0, 2, ...Array(11).fill(0)],
    [1, 0, 0, 0, 1, 0, 0, 0, 0, 0],
  ];
  expect(memory.subarray(0, 108)).toEqual(words([...header, ...route, 0xffffffff]).subarray(0, 108));
  expect(await ioctl(peer, sensor, 'VIDIOC_SUBDEV_G_ROUTING', words([1, 1, 4]))).toBe('EFAULT');
  expect(await ioctl(peer, sensor, 'VIDIOC_SUBDEV_G_ROUTING', words([1, 257, 4]))).toBe('E2BIG');
});

const word = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(0, 0, 1) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      2,
      3,
      4,
      9,
      10,
      13,
      BASE,
      BASE + 64,
      0x980900,
      0x981901,
      0x980911,
      2 ** 31,
      2 ** 32 - 1,
    ),
  },
  fc.integer({ min: 0, max: 2 ** 32 - 1 }),
);
const memory = fc.array(word, { minLength: 24, maxLength: 60 }).map(words);
const anyArgument = fc.oneof(fc.nat(12).map(BigInt), fc.bigInt(0n, 2n ** 64n - 1n));

test.for(['vimc', 'mux-serdes', 'vsp2-i', 'xilinx-tpg'])(
  'any argument to any ioctl on %s gets a result or an errno',
  async (name) => {
    const { connection, devices, server, board } = await served(name);
    const { peer } = await connection();
    const families = {
      media: /^MEDIA/,
      subdev: /SUBDEV|CTRL|MENU|EVENT|EDID/,
      video: /^VIDIOC_(?!SUBDEV|.*(CTRL|MENU|EVENT))/,
    };
    const call = fc.nat(devices.length - 1).chain((key) => {
      const names = Object.keys(IOCTLS).filter((ioctlName) => families[devices[key].kind].test(ioctlName));
      return fc.tuple(fc.constant(key), fc.constantFrom(...names), memory, fc.boolean());
    });
    const results = new Set();
    await fc
      .assert(
        fc.asyncProperty(call, async ([key, ioctlName, bytes, mended]) => {
          // Random words would seldom get past a queue's first checks.
          if (mended && devices[key].kind === 'video') {
            const type = board.view.videoOps(devices[key].entity).bufferType;
            const places =
              { VIDIOC_CREATE_BUFS: [16], VIDIOC_REMOVE_BUFS: [8] }[ioctlName] ??
              (/BUFS?$/.test(ioctlName) && ioctlName !== 'VIDIOC_EXPBUF' ? [4] : [0]);
            for (const place of places) bytes.writeUInt32LE(type, place);
          }
          const result = await ioctl(peer, key, ioctlName, bytes);
          results.add(result);
          expect(result).toMatch(/^(ok|E(?!IO$)[A-Z0-9]+)$/);
        }),
        { seed: SEED, numRuns: 600 * RUNS, endOnFailure: true },
      )
      .finally(() => server.stop());
    expect([...results]).toEqual(expect.arrayContaining(['ok', 'EINVAL', 'EFAULT', 'ENOTTY', 'EBUSY']));
  },
);

test('any packet gets an answer, any bytes at worst end their connection, and the board goes on', async () => {
  const { connection, keyOf, server, board, devices } = await served('vimc');
  const { peer: bystander } = await connection();
  const packet = fc.tuple(
    fc.nat(14).filter((kind) => kind !== KIND.CANCEL),
    fc.array(anyArgument, { maxLength: 4 }),
    fc.oneof(
      fc.uint8Array(),
      memory.map((bytes) => bytes.subarray(0, 32)),
    ),
  );
  await fc.assert(
    fc.asyncProperty(
      packet,
      fc.uint8Array({ maxLength: 120, size: 'max' }),
      fc.nat(40),
      async ([kind, args, payload], noise, cut) => {
        const { socket, peer } = await connection();
        const result = await ask(peer, kind, args, undefined, Buffer.from(payload)).catch((error) => {
          if (!(error instanceof CallerGone)) throw error;
        });
        expect(result).toMatch(/^(ok|EINVAL|EBADF|ENXIO|ENOTTY|ENODEV)$/);
        // A request that is cut short, or whose questions get nonsense for an answer.
        socket.end(
          Buffer.concat([
            packed(KIND.IOCTL, [1, requestNumber(IOCTLS.VIDIOC_S_FMT), BASE]).subarray(0, cut),
            noise,
          ]),
        );
        await once(socket, 'close');
        expect(await ioctl(bystander, keyOf('/dev/media0'), 'MEDIA_IOC_DEVICE_INFO')).toBe('ok');
      },
    ),
    { seed: SEED, numRuns: 300 * RUNS, endOnFailure: true },
  );
  expect(board.files.size).toBe(devices.length);
  await server.stop();
  expect(board.files.size).toBe(0);
});
