/** The kernel's helpers that drivers call, as steps of a plan. */
import { pipelineAddress, subdevAddress, V4L2_DEVICE } from '../../events/address.js';
import type { PadRef } from '../../events/board-description.js';
import { isObject, type Json } from '../../events/json.js';
import type {
  ControlChange,
  GroupCall,
  OperationCall,
  SubdevEvent,
} from '../../events/messages/framework.js';
import { refuse } from '../../uapi/errno.js';
import { NOTIFY_EVENT } from '../../uapi/subdev.js';
import { regardless, type Plan, type Request, type Step } from '../kit/job.js';
import type { Outgoing } from '../kit/port.js';
import { padText } from '../media-device/graph.js';
import { remotePad } from '../media-device/lookup.js';
import { translateStreams } from '../subdev/routing.js';
import type { SubdevCall } from './subdev-ops.js';
import type { BoardView } from './view.js';

/** The pipeline that holds the node, or else the node's own. */
export function sharedPipeline(view: BoardView, node: string): string {
  return view.pipelineOf({ entity: node, pad: 0 }) ?? pipelineAddress(node);
}

export function stopPipeline(pipeline: string, node: string): Request {
  return { target: pipeline, message: { type: 'pipeline.stop', data: { node } } };
}

export function startPipeline(pipeline: string, node: string): Request {
  return {
    target: pipeline,
    message: { type: 'pipeline.start', data: { node } },
    undo: stopPipeline(pipeline, node),
  };
}

function reversible(enable: boolean, request: (enable: boolean) => Outgoing): Request {
  return enable ? { ...request(true), undo: request(false) } : request(false);
}

export function callSStream(entity: string, enable: boolean): Request {
  return reversible(enable, (on) => ({
    target: subdevAddress(entity),
    message: { type: 'subdev.s_stream', data: { enable: on } },
  }));
}

/** Enables or disables streams on whatever feeds a sink pad. */
export function switchUpstream(
  view: BoardView,
  sink: PadRef,
  streams: readonly number[],
  enable: boolean,
): Step {
  const remote = remotePad(view.graph(), sink);
  if (!remote || view.entity(remote.entity).kind !== 'subdev')
    return refuse(
      'ENOLINK',
      `${padText(sink)} has no enabled link from a sub-device to take its streams from`,
    );
  return reversible(enable, (on) => ({
    target: subdevAddress(remote.entity),
    message: {
      type: on ? 'subdev.enable_streams' : 'subdev.disable_streams',
      data: { pad: remote.pad, streams },
    },
  }));
}

/** Passes a source pad's streams up its routes, one sink pad after another. */
export function switchRoutedStreams(
  { entity, state, view }: SubdevCall,
  source: number,
  streams: readonly number[],
  enable: boolean,
): Plan {
  const plan = entity.pads.flatMap((_, pad) => {
    const upstream = translateStreams(state, source, pad, streams);
    return upstream.length > 0 ? [switchUpstream(view, { entity: entity.name, pad }, upstream, enable)] : [];
  });
  return enable ? plan : regardless(plan);
}

/** media_entity_is_streaming(): a running pipeline holds one of its pads. */
export function isInPipeline({ entity, view }: Pick<SubdevCall, 'entity' | 'view'>): boolean {
  return entity.pads.some((_, pad) => view.pipelineOf({ entity: entity.name, pad }));
}

/** The driver sets, grabs, activates or re-ranges a control. For an operation's `tell`, or a plan's `{ tell }`. */
export function changeControl(entity: string, data: ControlChange['data']): Outgoing {
  return { target: subdevAddress(entity), message: { type: 'subdev.control', data } };
}

/** v4l2_subdev_notify() */
export function notifyBridge(entity: string, notification: number, arg?: Json): Outgoing {
  return { target: V4L2_DEVICE, message: { type: 'bridge.notify', data: { entity, notification, arg } } };
}

/** v4l2_subdev_notify_event(): to the sub-device's own node, then to the bridge. */
export function notifyEvent(entity: string, event: SubdevEvent['data']): Outgoing[] {
  return [
    { target: subdevAddress(entity), message: { type: 'subdev.event', data: event } },
    notifyBridge(entity, NOTIFY_EVENT, event),
  ];
}

/** Replaces the driver's own data from within a plan. */
export function keep(entity: string, kept: Json): Outgoing {
  return { target: subdevAddress(entity), message: { type: 'subdev.keep', data: { kept } } };
}

/** v4l2_subdev_call() */
export function callSubdev(entity: string, data: OperationCall['data']): Request {
  const target = subdevAddress(entity);
  return data.op === 'video.s_stream'
    ? {
        target,
        message: { type: 'subdev.s_stream', data: { enable: isObject(data.arg) && !!data.arg.enable } },
      }
    : { target, message: { type: 'subdev.call', data } };
}

/** v4l2_device_call_all() and its kin, in the order of registration. A missing operation is no error, and nothing is undone. */
export function callGroup(view: BoardView, { group, mask, untilError, ...call }: GroupCall['data']): Plan {
  return view.graph().entities.flatMap(({ name }): Plan => {
    const { kind, groupId = 0 } = view.entity(name);
    if (kind !== 'subdev' || (group && groupId !== group) || (mask && !(groupId & mask))) return [];
    return [{ ...callSubdev(name, call), tolerate: untilError ? ['ENOIOCTLCMD'] : 'all' }];
  });
}
