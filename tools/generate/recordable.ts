/** A transcript is something to ask a real kernel, so it holds only what a recorder can ask safely and repeatably. */
import { isDeepStrictEqual } from 'node:util';
import type { RunningBoard } from '../../actors/board.js';
import type { Answer, Call } from '../../actors/calls.js';
import { actorName } from '../../events/address.js';
import { isObject, own } from '../../events/json.js';
import type { BoardView } from '../../machines/driver/view.js';
import { remotePad } from '../../machines/media-device/lookup.js';
import { IOCTLS, isIoctl } from '../../uapi/ioctls/index.js';
import { recordedPart } from '../../uapi/struct-values.js';
import { sparse } from './sparse.js';

const named = (prefix: string, names: string): string[] => names.split(/\s+/).map((name) => prefix + name);

const FILE_CALLS = new Set([
  'open',
  'close',
  ...named('MEDIA_IOC_', 'DEVICE_INFO ENUM_ENTITIES SETUP_LINK G_TOPOLOGY'),
  ...named(
    'VIDIOC_SUBDEV_',
    `QUERYCAP ENUM_MBUS_CODE ENUM_FRAME_SIZE ENUM_FRAME_INTERVAL G_FMT S_FMT G_CROP S_CROP G_SELECTION
     S_SELECTION G_FRAME_INTERVAL S_FRAME_INTERVAL G_ROUTING S_ROUTING G_CLIENT_CAP S_CLIENT_CAP G_STD S_STD
     S_DV_TIMINGS`,
  ),
  ...named('VIDIOC_', 'QUERYCTRL G_CTRL S_CTRL SUBSCRIBE_EVENT UNSUBSCRIBE_EVENT DQEVENT'),
  ...named('VIDIOC_', 'QUERYCAP ENUM_FMT G_FMT S_FMT TRY_FMT REQBUFS QBUF DQBUF STREAMON STREAMOFF'),
]);

/** The calls from the kernel's side that recordings have, with their fields. */
const DRIVER_CALLS: Readonly<Record<string, string>> = {
  'subdev.enable_streams': 'entity pad streams',
  'subdev.disable_streams': 'entity pad streams',
  'subdev.fail_next_start': 'entity',
  'dlm.create': 'prealloc singleshot extended bodies entries',
  'dlm.reset': '',
  'dlm.hw_fetch': '',
  'dlm.frame_end': 'bottom_field',
  'list.get': '',
  'list.put': 'list',
  'list.write': 'list reg value',
  'list.add_body': 'list body',
  'list.add_chain': 'list next',
  'list.pre_cmd': 'list flags',
  'list.commit': 'list flags',
  'body.get': '',
  'body.put': 'body',
  'body.write': 'body reg value',
  'du.enable': 'width height interlaced',
  'du.disable': '',
  'du.plane': 'rpf addr width height',
  'du.flush': 'writeback_addr',
  'du.hw_fetch': '',
  'du.frame_end': 'bottom_field',
};

function hasUnrecordedField({ call, in: given = {} }: Call): boolean {
  return isIoctl(call) && !isDeepStrictEqual(sparse(given), recordedPart(IOCTLS[call].argument, given));
}

/** A driver whose operations are traced is one that a recorder can reach into. */
function isTraced(view: BoardView, entity: string | undefined): boolean {
  return entity !== undefined && view.entity(entity).kind === 'subdev' && !!view.subdevOps(entity).traced;
}

/** Where neither the driver nor a recorder completes buffers, a real board fills them on its own clock. */
function racesHardware(view: BoardView, node: string, answer: Answer): boolean {
  const { started, queued } = view.queue(node);
  const feeder = remotePad(view.graph(), { entity: node, pad: 0 })?.entity;
  if (!started || view.videoOps(node).bufferQueued || isTraced(view, feeder)) return false;
  return !answer.errno || (answer.errno === 'EAGAIN' && queued.length > 0);
}

function driverCallFault(view: BoardView, { call, in: argument }: Call): string | undefined {
  const fields = own(DRIVER_CALLS, call)?.split(' ');
  if (!fields) return `it takes ${call}, which a recorder cannot make`;
  const given = isObject(argument) ? argument : {};
  const extra = Object.keys(given).find((field) => !fields.includes(field));
  if (extra) return `it takes ${call} with "${extra}", which a recorder cannot give`;
  return typeof given.entity === 'string' && !isTraced(view, given.entity)
    ? `it takes ${call}, which a recorder cannot make on this driver`
    : undefined;
}

export function unrecordableCall(
  { view, files }: RunningBoard,
  call: Call,
  answer: Answer,
): string | undefined {
  if (!FILE_CALLS.has(call.call)) return driverCallFault(view, call);
  if (call.call === 'close' && !answer.errno) return undefined;
  const address = files.get(call.fh ?? -1);
  if (!address) return 'it takes a node or a file handle that is not there, which a recorder cannot name';
  if (hasUnrecordedField(call)) return `it takes a field of ${call.call} that recordings do not hold`;
  if (isObject(answer.out) && 'meta' in answer.out) return 'recordings do not hold metadata formats';
  return call.call === 'VIDIOC_DQBUF' &&
    view.addresses('video-queue').includes(address) &&
    racesHardware(view, actorName(address), answer)
    ? 'on a real board it depends on real time'
    : undefined;
}

export function unrecordableEvent(type: string): string | undefined {
  if (type === 'violation') return 'it takes a violation, which would corrupt or crash a real kernel';
  return type === 'warning' ? "it breaks the callers' contract, and a real kernel would warn" : undefined;
}
