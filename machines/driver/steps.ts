/** The kernel's helpers that drivers call, as steps of a plan. */
import { pipelineAddress, subdevAddress } from '../../events/address.js';
import type { PadRef } from '../../events/board-description.js';
import type { ControlChange, SubdevEvent } from '../../events/messages/framework.js';
import { refuse } from '../../uapi/errno.js';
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

/** v4l2_event_queue() on the sub-device's node. For an operation's `tell`, or a plan's `{ tell }`. */
export function sendEvent(entity: string, data: SubdevEvent['data']): Outgoing {
  return { target: subdevAddress(entity), message: { type: 'subdev.event', data } };
}
