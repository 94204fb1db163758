import type { EntityDescription, SubdevState } from '../../events/board-description.js';
import { must, type Json } from '../../events/json.js';
import type { LockName } from '../../events/messages/framework.js';
import type { Errno } from '../../uapi/errno.js';
import type { SubdevCall, SubdevOps } from '../driver/subdev-ops.js';
import type { BoardView } from '../driver/view.js';
import type { Job } from '../kit/job.js';
import type { ControlSpec } from './controls.js';
import { NO_EVENTS, type EventQueue } from './event-queue.js';
import { followingReceiver, initialReceiver, type Receiver } from './receiver.js';

export interface SubdevHandle {
  readonly tryState: SubdevState;
  readonly clientCaps: number;
  readonly events: EventQueue;
}

/** The start or stop that the driver is working on. */
export interface StreamChange {
  readonly enable: boolean;
  /** Null for a direct s_stream call. */
  readonly pad: number | null;
  readonly streams: readonly number[];
  readonly bySStream: boolean;
  /** An s_stream call that the helper turns into one on the streams of a pad. */
  readonly byHelper?: true;
}

export interface SubdevContext {
  readonly name: string;
  readonly active: SubdevState;
  readonly handles: Readonly<Record<number, SubdevHandle>>;
  /** Only values that differ from the default need be here. */
  readonly controls: Readonly<Record<number, number>>;
  /** The same for arrays, strings and structures: their elements. */
  readonly payloads: Readonly<Record<number, readonly number[]>>;
  /** The ranges and flags that the driver has changed since probe. */
  readonly controlChanges: Readonly<Record<number, Partial<ControlSpec>>>;
  /** Sorted stream ids by source pad. Pads with none are left out. */
  readonly enabled: Readonly<Record<number, readonly number[]>>;
  readonly sStreamOn: boolean;
  readonly failNextStart: Errno | null;
  readonly change: StreamChange | null;
  readonly job: Job | null;
  /** The locks that the driver holds between calls. */
  readonly locks: readonly LockName[];
  readonly receiver: Receiver | null;
  /** The last frame since the start, where the sub-device sends FRAME_SYNC. */
  readonly lastFrame: { readonly sequence: number; readonly timeNs: number } | null;
  /** It was removed under a running pipeline, and has not been started since. */
  readonly cutOff: boolean;
  /** The driver's own data. */
  readonly kept: Json;
}

export function initialSubdev(entity: EntityDescription, ops: SubdevOps): SubdevContext {
  const receiver = initialReceiver(ops);
  return {
    name: entity.name,
    active: entity.activeState ?? followingReceiver(ops.initState(), receiver),
    handles: {},
    controls: {},
    payloads: {},
    controlChanges: {},
    enabled: {},
    sStreamOn: false,
    failNextStart: null,
    change: null,
    job: null,
    locks: [],
    receiver,
    lastFrame: null,
    cutOff: false,
    kept: ops.kept ?? null,
  };
}

export function newHandle(ops: SubdevOps): SubdevHandle {
  return { tryState: ops.initState(), clientCaps: 0, events: NO_EVENTS };
}

export function handleOf(subdev: SubdevContext, fh: number): SubdevHandle {
  return must(subdev.handles[fh], `handle ${fh} of "${subdev.name}"`);
}

export function withHandle(
  subdev: SubdevContext,
  fh: number,
  change: Partial<SubdevHandle>,
): Pick<SubdevContext, 'handles'> {
  return { handles: { ...subdev.handles, [fh]: { ...handleOf(subdev, fh), ...change } } };
}

/** The argument of a driver operation on the active state. */
export function activeCall(view: BoardView, subdev: SubdevContext): SubdevCall {
  return { entity: view.entity(subdev.name), subdev, state: subdev.active, view };
}

export function isStreaming(subdev: SubdevContext): boolean {
  return subdev.sStreamOn || Object.keys(subdev.enabled).length > 0;
}
