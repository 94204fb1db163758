/** Turns a call, as transcripts write it, into the input that carries it. */
import { BUILT_IN_BOARDS, BUILT_IN_DRIVERS } from '../drivers/index.js';
import { MEDIA, NO_DEVICE, subdevAddress, videoAddress } from '../events/address.js';
import { InputError } from '../events/input-error.js';
import { isObject, own, type Json } from '../events/json.js';
import type { Violation } from '../events/messages/calls.js';
import { suggestion } from '../events/nearest.js';
import type { DriverCall } from '../machines/driver/driver.js';
import type { BoardView } from '../machines/driver/view.js';
import type { Outgoing } from '../machines/kit/port.js';
import type { Errno, KernelError } from '../uapi/errno.js';
import { IOCTLS, isIoctl } from '../uapi/ioctls/index.js';
import { struct, text, type Field } from '../uapi/struct.js';
import { valueFault, zeroFilled } from '../uapi/struct-values.js';
import { CORE_CALLS } from './core-calls.js';
import { targetOf } from './files.js';
import { mediaNode, nodeInfo } from './node-info.js';
import { OPERATION_CALLS } from './operation-calls.js';
import { PROBING_CALLS } from './probing-calls.js';

/**
 * `open`, `close`, an ioctl by name, or a call from the kernel's side.
 *
 * @example
 * { call: 'VIDIOC_SUBDEV_G_FMT', fh: 2, in: { which: 1, pad: 2 } }
 */
export interface Call {
  readonly call: string;
  /** The caller's own number for a file handle. */
  readonly fh?: number;
  /** The call's structure, with the kernel's field names. Zero fields may be left out. */
  readonly in?: unknown;
}

export interface Answer<Out = unknown> {
  readonly out?: Out;
  readonly errno?: Errno;
  /** Why the kernel gives that errno. */
  readonly reason?: string;
  /** The driver operations that the call caused. */
  readonly ops: readonly string[];
  readonly violations: readonly Violation['data'][];
}

export interface Prepared {
  readonly input: Outgoing | KernelError;
  readonly driverCall?: DriverCall<unknown>;
  readonly argument?: unknown;
}

const EVERY_BOARDS_CALLS = { ...CORE_CALLS, ...PROBING_CALLS, ...OPERATION_CALLS };
const OPEN_ARGUMENT = struct({ node: text(256) });

function checked(field: Field, { call, in: given = {} }: Call): void {
  const fault = valueFault(field, given, 'in');
  if (fault) throw new InputError(`${call}: ${fault}`);
}

/** The actor behind "media", an entity's name or a path in /dev. */
export function nodeAddress(view: BoardView, node: string): string | undefined {
  const media = mediaNode(view);
  if (media && (node === MEDIA || node === media.devicePath)) return MEDIA;
  const entity = nodeInfo(view, node);
  return entity && (view.entity(entity.name).kind === 'video' ? videoAddress : subdevAddress)(entity.name);
}

function fileInput(view: BoardView, files: ReadonlyMap<number, string>, request: Call): Outgoing {
  const { call, fh } = request;
  if (fh === undefined || !Number.isSafeInteger(fh) || fh < 0)
    throw new InputError(`${call} needs "fh", the number of a file handle`);
  const target = targetOf(files, fh);
  if (isIoctl(call)) {
    checked(IOCTLS[call].argument, request);
    return { target, message: { type: call, data: { fh, in: request.in } } };
  }
  if (call === 'close') return { target, message: { type: 'close', data: { fh } } };
  checked(OPEN_ARGUMENT, request);
  if (files.has(fh)) throw new InputError(`open: file handle ${fh} is already open`);
  const { node } = zeroFilled(OPEN_ARGUMENT, request.in);
  const address = nodeAddress(view, node);
  return { target: address ?? NO_DEVICE, message: { type: 'open', data: address ? { fh } : { fh, node } } };
}

export function driverCallsOf(view: BoardView): Readonly<Record<string, DriverCall>> {
  return { ...EVERY_BOARDS_CALLS, ...view.driver.calls };
}

/** The call under its proper name, which may differ in letter case. */
function respelt(view: BoardView, request: Call): Call {
  const { call } = request;
  const names = ['open', 'close', ...Object.keys(IOCTLS), ...Object.keys(driverCallsOf(view))];
  const proper = names.find((name) => name.toLowerCase() === call.toLowerCase());
  if (proper) return { ...request, call: proper };
  const drivers = BUILT_IN_DRIVERS.filter(({ calls }) => own(calls, call)).map(({ name }) => name);
  const owners = BUILT_IN_BOARDS.filter(({ driver }) => drivers.includes(driver)).map(({ name }) => name);
  if (owners.length > 0)
    throw new InputError(`board "${view.board.name}" takes no ${call}; that is for ${owners.join(', ')}`);
  const hint =
    suggestion(call, names) ||
    `; board "${view.board.name}" takes open, close, ioctls and ${Object.keys(driverCallsOf(view)).join(', ')}`;
  throw new InputError(`unknown call "${call}"${hint}`);
}

export function prepare(view: BoardView, files: ReadonlyMap<number, string>, request: Call): Prepared {
  const { call } = request;
  if (call === 'open' || call === 'close' || isIoctl(call)) return { input: fileInput(view, files, request) };
  const driverCall = (own(view.driver.calls, call) ?? own(EVERY_BOARDS_CALLS, call)) as
    DriverCall<unknown> | undefined;
  if (!driverCall) return prepare(view, files, respelt(view, request));
  const given = request.in;
  const { arg, ...fields } = isObject(given) ? given : {};
  const structure = driverCall.takesArg && isObject(given) ? fields : given;
  checked(driverCall.argument, { call, in: structure });
  const argument = zeroFilled(driverCall.argument, structure);
  return { input: driverCall.request(argument, view, arg as Json | undefined), driverCall, argument };
}
