/** Starts and stops travel upstream. A stream that several outputs share runs until the last of them stops. */
import { switchUpstream } from '../../machines/driver/steps.js';
import type { SubdevCall } from '../../machines/driver/subdev-ops.js';
import type { BoardView } from '../../machines/driver/view.js';
import { regardless, type Plan } from '../../machines/kit/job.js';
import { isEnabled, padText, samePad } from '../../machines/media-device/graph.js';
import { linksOfPad, remotePad } from '../../machines/media-device/lookup.js';
import { isSourcePad } from '../../machines/subdev/state.js';
import { refuse } from '../../uapi/errno.js';
import { factsOf, shownOf } from './facts.js';
import { hasRouting, inputsOf, makesFrames, type PadStream } from './roles.js';

const same = (a: PadStream, b: PadStream): boolean => samePad(a, b) && a.stream === b.stream;

/** Whether a running output, other than those that are `stopping`, takes this sink stream. */
function isUsed(view: BoardView, sink: PadStream, stopping: readonly PadStream[]): boolean {
  const { name: entity, kind } = view.entity(sink.entity);
  if (kind !== 'subdev')
    return kind === 'video' && view.queue(entity).started && !stopping.some((end) => end.entity === entity);
  return Object.entries(view.subdev(entity).enabled)
    .flatMap(([pad, streams]) => streams.map((stream) => ({ entity, pad: Number(pad), stream })))
    .filter((output) => !stopping.some((end) => same(end, output)))
    .some((output) => inputsOf(view, output).some((input) => same(input, sink)));
}

/** A cut dump may have lost the link. */
function noSource(view: BoardView, entity: string, reason: string): Plan {
  const errno = factsOf(view.board).noSourceErrno;
  return errno && !shownOf(view.entity(entity)).cut ? [refuse(errno, reason)] : [];
}

/** Switches what feeds one sink stream, on behalf of `outputs`. */
export function switchInput(
  view: BoardView,
  sink: PadStream,
  outputs: readonly PadStream[],
  enable: boolean,
): Plan {
  const entity = view.entity(sink.entity);
  const links = linksOfPad(view.graph(), sink);
  const remote = remotePad(view.graph(), sink);
  const { oneSource } = factsOf(view.board);
  if (!remote)
    return makesFrames(entity) && links.every(({ source }) => view.entity(source.entity).kind === 'other')
      ? []
      : noSource(view, sink.entity, `no enabled link leads into ${padText(sink)}`);
  if (enable && oneSource?.test(entity.name) && links.filter(isEnabled).length > 1)
    return [refuse('EPIPE', `${padText(sink)} has more than one enabled link`)];
  // A damaged dump can show a link from a sink pad.
  if (view.entity(remote.entity).kind !== 'subdev' || !isSourcePad(view.entity(remote.entity), remote.pad))
    return [];
  const isOn = !!view.subdev(remote.entity).enabled[remote.pad]?.includes(sink.stream);
  const isShared = linksOfPad(view.graph(), remote)
    .filter(isEnabled)
    .some((link) => isUsed(view, { ...link.sink, stream: sink.stream }, outputs));
  if (enable ? isOn : !isOn || isShared) return [];
  const step = switchUpstream(view, sink, [sink.stream], enable);
  return ['errno' in step ? step : { ...step, tolerate: ['EALREADY'] }];
}

export function switchInputs(
  { entity, view }: SubdevCall,
  pad: number,
  streams: readonly number[],
  enable: boolean,
): Plan {
  const outputs = streams.map((stream) => ({ entity: entity.name, pad, stream }));
  const inputs = outputs.flatMap((output) => inputsOf(view, output));
  const plan =
    inputs.length > 0 || makesFrames(entity) || hasRouting(view, entity.name)
      ? inputs.flatMap((input) => switchInput(view, input, outputs, enable))
      : noSource(view, entity.name, `no enabled link leads into "${entity.name}"`);
  return enable ? plan : regardless(plan);
}
