import { LOG } from '../../events/address.js';
import { must, without } from '../../events/json.js';
import type { SStream, SwitchStreams } from '../../events/messages/streams.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { maskText } from '../../uapi/subdev.js';
import type { BoardView } from '../driver/view.js';
import { regardless, startJob, type Plan } from '../kit/job.js';
import { reply, reportViolation, warn, type Delivery, type Port } from '../kit/port.js';
import { padText } from '../media-device/graph.js';
import { activeCall, isStreaming, type StreamChange, type SubdevContext } from './context.js';
import { isHeld, planUnder, reportDeadlock } from './locks.js';
import { routedStreams, sortedSet } from './routing.js';
import { activeRoutes, isSourcePad } from './state.js';

type Request = Delivery<SwitchStreams | SStream>;
type Update = Partial<SubdevContext> | undefined;

/** The helper takes the first source pad, but the streams of every active route, wherever it leads. */
function sStreamChange(
  { name, active, sStreamOn }: SubdevContext,
  view: BoardView,
  enable: boolean,
): StreamChange {
  const [entity, ops] = [view.entity(name), view.subdevOps(name)];
  const pad = entity.pads.findIndex((_, index) => isSourcePad(entity, index));
  if (!ops.sStreamHelper || !ops.switchStreams || pad < 0 || sStreamOn === enable)
    return { enable, pad: null, streams: [], bySStream: true };
  const streams = ops.streams ? sortedSet(activeRoutes(active).map((route) => route.source_stream)) : [0];
  return { enable, pad, streams, bySStream: false, byHelper: true };
}

function changeOf(subdev: SubdevContext, event: Request): StreamChange {
  const { name } = subdev;
  if (event.type === 'subdev.s_stream') return sStreamChange(subdev, event.port.view, event.data.enable);
  const bySStream = !event.port.view.subdevOps(name).switchStreams;
  return {
    enable: event.type === 'subdev.enable_streams',
    pad: event.data.pad,
    streams: event.data.streams,
    bySStream,
  };
}

/** Why the core turns a request down without asking the driver, if it does. */
function refusalOf(subdev: SubdevContext, event: Request): KernelError | undefined {
  const { view } = event.port;
  const [entity, ops] = [view.entity(subdev.name), view.subdevOps(subdev.name)];
  const { enable, pad, streams, bySStream } = changeOf(subdev, event);
  const noOperation =
    bySStream && !ops.sStream && !(pad === null && ops.sStreamHelper)
      ? refuse('ENOIOCTLCMD', `"${entity.name}" has no operation to start or stop streams`)
      : undefined;
  if (pad === null) return noOperation;
  const where = padText({ entity: entity.name, pad });
  if (pad >= entity.pads.length) return refuse('EINVAL', `"${entity.name}" has no pad ${pad}`);
  if (!isSourcePad(entity, pad))
    return refuse('EOPNOTSUPP', `${where} is a sink pad; streams are switched on source pads`);
  if (streams.length === 0) return undefined;
  const carried = ops.streams ? routedStreams(subdev.active, pad) : [0];
  const missing = streams.filter((stream) => !carried.includes(stream));
  if (missing.length > 0)
    return refuse('EINVAL', `${where} has no stream ${missing.join(', ')}: no active route leads there`);
  const already = streams.filter((stream) => (subdev.enabled[pad] ?? []).includes(stream) === enable);
  if (already.length > 0)
    return refuse(
      'EALREADY',
      `stream ${already.join(', ')} of ${where} is already ${enable ? 'enabled' : 'disabled'}`,
    );
  return noOperation;
}

/** s_stream is for the whole sub-device, so it runs only for the first pad to start and the last to stop. */
function needsDriver(subdev: SubdevContext, event: Request): boolean {
  const { enable, pad, streams, bySStream } = changeOf(subdev, event);
  if (pad !== null && streams.length === 0) return false;
  if (!bySStream) return true;
  const otherPadsOn = pad !== null && Object.keys(without(subdev.enabled, pad)).length > 0;
  return subdev.sStreamOn !== enable && (enable || !otherPadsOn);
}

function withStreams(
  { enabled }: SubdevContext,
  { enable, pad, streams }: StreamChange,
): SubdevContext['enabled'] {
  if (pad === null) return enabled;
  const before = enabled[pad] ?? [];
  const after = enable
    ? [...before, ...streams].sort((a, b) => a - b)
    : before.filter((stream) => !streams.includes(stream));
  return after.length > 0 ? { ...enabled, [pad]: after } : without(enabled, pad);
}

function driverPlan(
  subdev: SubdevContext,
  port: Port,
  { enable, pad, streams, bySStream }: StreamChange,
): Plan {
  const ops = port.view.subdevOps(subdev.name);
  const call = activeCall(port.view, subdev);
  const op = bySStream
    ? `s_stream(${Number(enable)})`
    : `${enable ? 'enable' : 'disable'}_streams(${pad},${maskText(streams)})`;
  port.send(LOG, { type: 'op', data: { op: `${subdev.name}.${op}`, ...(ops.traced && { traced: true }) } });
  if (enable && subdev.failNextStart)
    return [refuse(subdev.failNextStart, `"${subdev.name}" failed to start (an injected fault)`)];
  if (!bySStream)
    return planUnder(port, 'state', ops.switchStreams?.(call, must(pad, 'pad'), streams, enable) ?? []);
  const plan = ops.sStream?.(call, enable) ?? [];
  return enable ? plan : regardless(plan);
}

/** Replies, and notes what s_stream now stands at. The core logs a stop by s_stream that fails, and calls it a success. */
function concluded(
  port: Port,
  caller: string,
  { enable, bySStream, byHelper }: StreamChange,
  error?: KernelError | null,
): Update {
  const excused = error && byHelper && !enable;
  if (excused) warn(port, `disabling streaming failed (${error.errno}): ${error.reason}`);
  reply(port, caller, (!excused && error) || {});
  return (bySStream || byHelper) && (!error || excused) ? { sStreamOn: enable } : undefined;
}

export const streamGuards = {
  stateLockHeld: (subdev: SubdevContext, event: Request): boolean =>
    subdev.locks.length > 0 && !changeOf(subdev, event).bySStream && isHeld(event.port, subdev, 'state'),
  refused: (subdev: SubdevContext, event: Request): boolean => !!refusalOf(subdev, event),
  driverStarts: (subdev: SubdevContext, event: Request): boolean =>
    changeOf(subdev, event).enable && needsDriver(subdev, event),
  driverStops: (subdev: SubdevContext, event: Request): boolean =>
    !changeOf(subdev, event).enable && needsDriver(subdev, event),
  anyStreamOn: (subdev: SubdevContext): boolean => isStreaming(subdev),
  noStreamOn: (subdev: SubdevContext): boolean => !isStreaming(subdev),
};

export const streamActions = {
  refuse: (subdev: SubdevContext, event: Request): Update => ({
    ...concluded(event.port, event.source, changeOf(subdev, event), refusalOf(subdev, event)),
    cutOff: false,
  }),

  refuseLocked: (subdev: SubdevContext, { type, port, source }: Request): Update =>
    reply(port, source, reportDeadlock(port, subdev, 'state', type)),

  refuseReentry({ name }: SubdevContext, { port, source }: Request): Update {
    const reason = `a start or stop came back to "${name}" while it waits for its own: the enabled links form a loop`;
    reportViolation(port, 'stream-loop', reason);
    return reply(port, source, refuse('EDEADLK', reason));
  },

  markOnly(subdev: SubdevContext, event: Request): Update {
    const change = changeOf(subdev, event);
    if (change.pad === null)
      warn(
        event.port,
        `s_stream(${Number(change.enable)}) on "${subdev.name}", which is already in that state`,
      );
    reply(event.port, event.source);
    return { enabled: withStreams(subdev, change), ...(change.byHelper && { sStreamOn: change.enable }) };
  },

  callDriver(subdev: SubdevContext, event: Request): Update {
    const change = changeOf(subdev, event);
    const job = startJob(event.port, event.source, driverPlan(subdev, event.port, change));
    const lastFrame = isStreaming(subdev) ? subdev.lastFrame : null;
    return {
      change,
      job,
      lastFrame,
      cutOff: false,
      failNextStart: change.enable ? null : subdev.failNextStart,
    };
  },

  finish(subdev: SubdevContext, { port }: Delivery): Update {
    const { caller, error } = must(subdev.job, 'job');
    const change = must(subdev.change, 'change');
    const switched = !error && { enabled: withStreams(subdev, change) };
    return { ...concluded(port, caller, change, error), ...switched, job: null, change: null };
  },
};
