/** One step of a path, and what it would take to set it up. */
import { isGeneric } from '../../drivers/generic/facts.js';
import {
  hasRouting,
  makesFrames,
  possibleInputs,
  sinkPads,
  type PadStream,
} from '../../drivers/generic/roles.js';
import type { PadRef } from '../../events/board-description.js';
import type { BoardView } from '../../machines/driver/view.js';
import { range } from '../../machines/kit/numbers.js';
import { isEnabled, samePad, type GraphLink } from '../../machines/media-device/graph.js';
import { linksOfPad } from '../../machines/media-device/lookup.js';
import { formatMismatches } from '../../machines/pipeline/fault.js';
import { nodeEnds, streamsOnPad } from '../../machines/pipeline/validate.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { activeRoute, routeText } from '../../machines/subdev/routing.js';
import { activeRoutes } from '../../machines/subdev/state.js';
import type { Route } from '../../uapi/ioctls/subdev.js';
import { LINK } from '../../uapi/media.js';
import { MAX_STREAM_ID } from '../../uapi/subdev.js';

export interface Hop {
  readonly link: GraphLink;
  readonly stream: number;
  /** Where the stream enters the link's source entity. */
  readonly input?: PadStream;
  /** The route through that entity, if it has yet to be made. */
  readonly newRoute?: Route;
}

export const CHANGE = 1;
/** For taking a route or a stream away from what uses it. */
export const THEFT = 2.5;
const TIE_BREAK = 0.01;

export const sourceOf = ({ link, stream }: Hop): PadStream => ({ ...link.source, stream });
export const sinkOf = ({ link, stream }: Hop): PadStream => ({ ...link.sink, stream });
export const streamKey = ({ entity, pad, stream }: PadStream): string => `${pad}/${stream}:${entity}`;

export function linksInto(view: BoardView, sink: PadRef): GraphLink[] {
  return linksOfPad(view.graph(), sink).filter((link) => samePad(link.sink, sink));
}

/** A modelled node takes stream 0. An unknown one may take whichever its pad has. */
export function streamInto(view: BoardView, link: GraphLink): number {
  return isGeneric(view.board) ? nodeEnds(view, link).stream : 0;
}

function linkCost(view: BoardView, link: GraphLink, stream: number): number {
  const [source, sink] = [link.source, link.sink].map((pad) =>
    view.entity(pad.entity).kind === 'subdev' ? activeFormat(view, pad, stream) : undefined,
  );
  const unlike = source && sink ? formatMismatches(source, sink).length * TIE_BREAK : 0;
  if (isEnabled(link)) return unlike;
  if (link.flags & LINK.IMMUTABLE) return Infinity;
  const isChosen = (other: GraphLink): boolean => isEnabled(other) && !(other.flags & LINK.IMMUTABLE);
  const rivals = [link.source, link.sink].filter((pad) => linksOfPad(view.graph(), pad).some(isEnabled));
  // A chain that someone began is the likeliest to be meant.
  const isBegun = sinkPads(view.entity(link.source.entity)).some((pad) =>
    linksInto(view, { ...link.source, pad }).some(isChosen),
  );
  return CHANGE + rivals.length * 0.5 + (isBegun ? 0 : 0.2) + unlike;
}

type Way = Pick<Hop, 'input' | 'newRoute'> & { readonly cost: number };

/** The streams that a sink pad is offered, and one more that could be routed to it. */
function streamsOffered(view: BoardView, sink: PadRef): number[] {
  const routed = linksInto(view, sink).filter(({ source }) => hasRouting(view, source.entity));
  const offered = routed.flatMap(({ source }) => streamsOnPad(view, source));
  const spare = range(MAX_STREAM_ID + 1).find(
    (id) => !offered.includes(id) && !streamsOnPad(view, sink).includes(id),
  );
  return routed.length > 0 ? [...new Set([...offered, ...streamsOnPad(view, sink), spare ?? 0])] : [0];
}

function routedWays(view: BoardView, { entity, pad, stream }: PadStream): Way[] {
  const state = view.subdev(entity).active;
  const routes = activeRoutes(state);
  const present = routes.filter((route) => route.source_pad === pad && route.source_stream === stream);
  const kept = present.map(({ sink_pad, sink_stream }): Way => ({
    cost: 0,
    ...(sink_pad !== pad && { input: { entity, pad: sink_pad, stream: sink_stream } }),
  }));
  const made = sinkPads(view.entity(entity)).flatMap((sinkPad) =>
    streamsOffered(view, { entity, pad: sinkPad }).map((sinkStream): Way => {
      const newRoute = activeRoute(sinkPad, sinkStream, pad, stream);
      const isTaken = routes.some((route) => route.sink_pad === sinkPad && route.sink_stream === sinkStream);
      const isListed = state.routes.some((route) => routeText(route) === routeText(newRoute));
      const cost = CHANGE + (isListed ? 0 : 0.2) + (Number(isTaken) + present.length) * THEFT;
      return { cost, newRoute, input: { entity, pad: sinkPad, stream: sinkStream } };
    }),
  );
  return [...kept, ...made];
}

/** The ways by which a stream can come to a source pad. One with no input begins there. */
function waysInto(view: BoardView, source: PadStream): Way[] {
  const entity = view.entity(source.entity);
  if (hasRouting(view, entity.name)) return routedWays(view, source);
  if (entity.kind === 'other') return [{ cost: 0 }];
  if (source.stream !== 0) return [];
  const inputs = possibleInputs(view, source).map((pad) => ({ entity: entity.name, pad, stream: 0 }));
  const isLinked = inputs.some((input) => linksInto(view, input).length > 0);
  if (inputs.length === 0 || (makesFrames(entity) && !isLinked))
    return [{ cost: entity.kind === 'video' ? 0.3 : 0 }];
  return inputs.map((input) => ({ cost: 0, input }));
}

export interface Step {
  readonly hop: Hop;
  readonly linkCost: number;
  readonly routeCost: number;
}

export function stepsInto(view: BoardView, sink: PadStream): Step[] {
  return linksInto(view, sink).flatMap((link) => {
    const stream = view.entity(sink.entity).kind === 'video' ? streamInto(view, link) : sink.stream;
    const cost = linkCost(view, link, stream);
    if (cost === Infinity) return [];
    return waysInto(view, { ...link.source, stream }).map(({ cost: routeCost, ...way }) => ({
      hop: { link, stream, ...way },
      linkCost: cost,
      routeCost,
    }));
  });
}
