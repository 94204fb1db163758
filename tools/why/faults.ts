/** Gathers what the machines' own rules and the driver's plan hold against a STREAMON. */
import type { LinkDescription } from '../../events/board-description.js';
import type { BoardView } from '../../machines/driver/view.js';
import { range } from '../../machines/kit/numbers.js';
import { isEnabled, linkText, type GraphLink } from '../../machines/media-device/graph.js';
import type { Fault } from '../../machines/pipeline/fault.js';
import { linkFaults, nodeEnds, pipelineFaults } from '../../machines/pipeline/validate.js';
import { streamOnPlan } from '../../machines/video-queue/streaming.js';
import { isError, type KernelError } from '../../uapi/errno.js';
import { linksInto } from './hops.js';
import { padsAround } from './pipeline-pads.js';
import { trialBuffers } from './trial.js';

const asFault = (error: KernelError): Fault => ({ kind: 'driver', ...error });

/** The failures that the node's driver foresees. */
function plannedFaults(view: BoardView, node: string): Fault[] {
  const bufferCount = trialBuffers(view, node);
  const queue = { ...view.queue(node), bufferCount, queued: range(bufferCount) };
  return streamOnPlan(view, queue, view.videoOps(node).bufferType).filter(isError).map(asFault);
}

/** A node that joins a running pipeline is not validated again. */
export function coreFaults(view: BoardView, node: string): Fault[] {
  return view.pipelineOf({ entity: node, pad: 0 }) ? [] : pipelineFaults(view, padsAround(view, node));
}

export function knownFaults(view: BoardView, node: string): Fault[] {
  return [
    ...new Map(
      [...coreFaults(view, node), ...plannedFaults(view, node)].map((fault) => [fault.reason, fault]),
    ).values(),
  ];
}

/** With `first`, the error that the kernel gives. */
export function allFaults(view: BoardView, node: string, first: KernelError): Fault[] {
  const faults = knownFaults(view, node);
  return faults.some(({ reason }) => reason === first.reason) ? faults : [asFault(first), ...faults];
}

/** Whenever the driver compares a node with its pad, and however it does. */
export function nodeFaults(view: BoardView, link: LinkDescription): Fault[] {
  const own = plannedFaults(view, nodeEnds(view, link).node).filter(
    (fault) => fault.link && linkText(fault.link) === linkText(link),
  );
  return own.length > 0 ? own : [...linkFaults(view, link)];
}

export function pipelineLinks(view: BoardView, node: string): GraphLink[] {
  return padsAround(view, node).flatMap((pad) => linksInto(view, pad).filter(isEnabled));
}

export function touchesNode(
  view: BoardView,
  { source, sink }: Pick<LinkDescription, 'source' | 'sink'>,
): boolean {
  return [source, sink].some(({ entity }) => view.entity(entity).kind === 'video');
}
