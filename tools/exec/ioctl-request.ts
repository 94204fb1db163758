/** One ioctl: from the program's memory to the board, and back. */
import { LOG } from '../../events/address.js';
import type { CallResult } from '../../events/messages/calls.js';
import { dequeueSleeps } from '../../machines/video-queue/poll.js';
import { isError, type Errno } from '../../uapi/errno.js';
import { POLL } from '../../uapi/file.js';
import type { BufferArgument } from '../../uapi/ioctls/buffers.js';
import { IOCTLS, type IoctlArgument, type IoctlName } from '../../uapi/ioctls/index.js';
import type { Ioctl } from '../../uapi/ioctls/ioctl.js';
import { requestNumber } from '../../uapi/struct-layout.js';
import { deliverFrame, exportPlane, resolveMemory } from './buffer-bytes.js';
import type { Caller } from './caller.js';
import { BadAddress, Decoder } from './decode.js';
import { Encoder } from './encode.js';
import { failedStartLines } from './failed-start.js';
import { jsonInteger } from './integers.js';
import type { OpenFile } from './open-files.js';
import type { Services } from './services.js';
import type { Wait } from './waiting.js';

const NAMES = new Map(
  (Object.keys(IOCTLS) as IoctlName[]).map((name) => [requestNumber(IOCTLS[name]), name]),
);

export interface IoctlRequest {
  readonly caller: Caller;
  readonly file: OpenFile;
  readonly request: number;
  readonly address: bigint;
  readonly blocking: boolean;
}

/** What the call sleeps for on a blocking handle, if it is one that sleeps. */
function waitOf(
  { board: { view }, waiting }: Services,
  file: OpenFile,
  name: IoctlName,
  argument: unknown,
): Wait | undefined {
  const { kind } = file.device;
  if (name === 'VIDIOC_DQEVENT' && kind === 'subdev')
    return { files: [file], isOver: () => waiting.eventsOf(file, POLL.PRI) !== 0 };
  if (name !== 'VIDIOC_DQBUF' || kind !== 'video') return undefined;
  const { type = 0 } = argument as Partial<BufferArgument>;
  return { files: [file], isOver: () => !dequeueSleeps(view, view.queue(file.name), file.fh, type) };
}

function callBoard(services: Services, file: OpenFile, name: IoctlName, argument: unknown): CallResult {
  const { board, report } = services;
  const answer = board.call({ call: name, fh: file.fh, in: argument });
  if (name === 'VIDIOC_STREAMON' && isError(answer))
    for (const line of failedStartLines(services, file, answer)) report(line);
  for (const { rule, reason } of answer.violations) report(`violation (${rule}): ${reason}`);
  return answer;
}

async function callVideoNode(
  services: Services,
  { caller, file }: IoctlRequest,
  name: IoctlName,
  argument: unknown,
): Promise<CallResult> {
  const {
    board: { view },
    bufferFiles: files,
  } = services;
  const call = { view, files, caller, node: file.name };
  const handsIn = name === 'VIDIOC_QBUF' || name === 'VIDIOC_PREPARE_BUF';
  const imported = handsIn ? await resolveMemory(call, argument as BufferArgument) : [];
  const answer = callBoard(services, file, name, argument);
  if (isError(answer)) return answer;
  const out = answer.out as BufferArgument;
  imported.forEach((source, plane) => files.import({ node: file.name, index: out.index, plane }, source));
  if (name === 'VIDIOC_DQBUF') deliverFrame(call, out);
  if (name === 'VIDIOC_REQBUFS') files.free(file.name, () => true);
  if (name === 'VIDIOC_REMOVE_BUFS') files.free(file.name, (index) => !view.queue(file.name).buffers[index]);
  return name === 'VIDIOC_EXPBUF' ? exportPlane(call, answer.out as IoctlArgument<typeof name>) : answer;
}

async function knownIoctl(
  services: Services,
  request: IoctlRequest,
  name: IoctlName,
): Promise<Errno | undefined> {
  const { caller, file, address, blocking } = request;
  const { direction, argument: field }: Ioctl = IOCTLS[name];
  const decoder = new Decoder(caller);
  const argument = direction.includes('w') ? await decoder.argumentAt(field, address) : undefined;
  const wait = waitOf(services, file, name, argument);
  if (wait && blocking && !(await services.waiting.sleep(caller, wait))) return 'EINTR';
  const result =
    file.device.kind === 'video'
      ? await callVideoNode(services, request, name, argument)
      : callBoard(services, file, name, argument);
  const errno = isError(result) ? result.errno : undefined;
  const out = result.out ?? (errno ? undefined : argument);
  if (direction.includes('r') && out !== undefined)
    new Encoder(caller, decoder.fetched).answerAt(field, address, out);
  // A program that only ever asks again must get its frame too.
  if (wait && errno === 'EAGAIN') services.waiting.runClock(wait);
  return errno;
}

/** An address would mean nothing to the board, and would make every run's log differ. */
function unknownArgument({ request, address }: IoctlRequest): object {
  const hasDirection = request >>> 30 !== 0;
  return hasDirection ? { request } : { request, arg: jsonInteger(address) };
}

export async function serveIoctl(services: Services, request: IoctlRequest): Promise<Errno | undefined> {
  const { board } = services;
  const { fh } = request.file;
  const name = NAMES.get(request.request);
  if (!name) return board.call({ call: 'ioctl', fh, in: unknownArgument(request) }).errno;
  try {
    return await knownIoctl(services, request, name);
  } catch (error) {
    if (!(error instanceof BadAddress)) throw error;
    board.input(LOG, {
      type: 'warning',
      data: { reason: `${name} on file handle ${fh} fails with EFAULT: ${error.message}` },
    });
    return 'EFAULT';
  }
}
