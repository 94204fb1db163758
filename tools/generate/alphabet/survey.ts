/** What the alphabets ask about a board, and the bounds on how much of it they use. */
import type { EntityDescription, LinkDescription } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { distinct } from '../../../machines/kit/distinct.js';
import { range } from '../../../machines/kit/numbers.js';
import { isDataLink, type GraphLink } from '../../../machines/media-device/graph.js';
import { activeCall } from '../../../machines/subdev/context.js';
import { activeFormat, callPadOp } from '../../../machines/subdev/pad-ops.js';
import { routedStreams } from '../../../machines/subdev/routing.js';
import { isSinkPad } from '../../../machines/subdev/state.js';
import { isError } from '../../../uapi/errno.js';
import { LINK } from '../../../uapi/media.js';
import { WHICH } from '../../../uapi/subdev.js';
import type { Endpoint } from '../acts.js';

const MAX_CODES = 32;
const MAX_LINKS = 24;

export const SMALL = { width: 320, height: 240 };
export const HUGE = { width: 70000, height: 70000 };
/** Too large, too small, and not aligned. */
export const BAD_SIZES = [HUGE, { width: 1, height: 1 }, { width: 323, height: 243 }];
export const NO_SUCH_CODE = 0xdead;
export const PAST_THE_END = 999;

function firstAndLast<Item>(items: readonly Item[]): Item[] {
  return items.filter((_, index) => index === 0 || index === items.length - 1);
}

/** An entity's name in a test's name: without the first word, if all entities share it. */
export function label({ board: { entities } }: BoardView, name: string): string {
  const prefix = name.slice(0, name.indexOf(' ') + 1);
  const shared = entities.length > 1 && entities.every((entity) => entity.name.startsWith(prefix));
  return `"${shared ? name.slice(prefix.length) : name}"`;
}

export function padLabel(view: BoardView, { entity, pad, stream }: Endpoint): string {
  return `${label(view, entity)}:${pad}${stream ? `/${stream}` : ''}`;
}

export function linkLabel(view: BoardView, { source, sink }: LinkDescription): string {
  return `${padLabel(view, { ...source, stream: 0 })} -> ${padLabel(view, { ...sink, stream: 0 })}`;
}

/** The registered entities of a kind that user space can open. */
export function nodesOf(view: BoardView, kind: EntityDescription['kind']): EntityDescription[] {
  const openable = view.graph().entities.filter(({ node }) => node);
  return openable.map(({ name }) => view.entity(name)).filter((entity) => entity.kind === kind);
}

export const dataLinks = (view: BoardView): GraphLink[] => view.graph().links.filter(isDataLink);
export const isMutable = (link: LinkDescription): boolean => !(link.flags & LINK.IMMUTABLE);
export const isSubdev = (view: BoardView, name: string): boolean => view.entity(name).kind === 'subdev';
export const isVideo = (view: BoardView, name: string): boolean => view.entity(name).kind === 'video';

export function isRouted(view: BoardView, name: string): boolean {
  return isSubdev(view, name) && !!view.subdevOps(name).streams;
}

export function isWritable(view: BoardView, name: string): boolean {
  return isSubdev(view, name) && (view.entity(name).node ?? 'read-write') === 'read-write';
}

/** One link out of each entity and one into it. */
export function sampleLinks(links: readonly GraphLink[]): GraphLink[] {
  const ends = [distinct(links, ({ source }) => source.entity), distinct(links, ({ sink }) => sink.entity)];
  return (links.length <= MAX_LINKS / 2 ? [...links] : [...new Set(ends.flat())]).slice(0, MAX_LINKS);
}

export function streamsOn(view: BoardView, entity: string, pad: number): number[] {
  return isRouted(view, entity) ? routedStreams(view.subdev(entity).active, pad) : [0];
}

/** The first and last stream that enter a sub-device, then the first and last that leave it. */
export function sampleEndpoints(view: BoardView, entity: EntityDescription): Endpoint[] {
  const all = entity.pads.flatMap((_, pad) =>
    streamsOn(view, entity.name, pad).map((stream) => ({ entity: entity.name, pad, stream })),
  );
  return [true, false].flatMap((sink) =>
    firstAndLast(all.filter(({ pad }) => isSinkPad(entity, pad) === sink)),
  );
}

/** The bus codes that the driver lists for a stream, the present one first. */
export function codesOf(view: BoardView, at: Endpoint): number[] {
  const call = activeCall(view, view.subdev(at.entity));
  const listed = range(MAX_CODES).flatMap((index) => {
    const ask = { which: WHICH.ACTIVE, pad: at.pad, stream: at.stream, index, code: 0, flags: 0 };
    const answer = callPadOp(call, view.subdevOps(at.entity).enumCode, ask);
    return isError(answer) ? [] : (answer.out?.code ?? []);
  });
  return [...new Set([activeFormat(view, at, at.stream)?.code ?? 0, ...listed])].filter(Boolean);
}

/** Entities with the same signature look alike from outside, so one of them stands for all. */
export function signature(view: BoardView, name: string): string {
  const { kind, function: role, pads, node, driver } = view.entity(name);
  if (kind !== 'subdev')
    return JSON.stringify([kind, pads, kind === 'video' && view.videoOps(name).bufferType]);
  const ops = view.subdevOps(name);
  const codes = pads.map((_, pad) => activeFormat(view, { entity: name, pad })?.code);
  return JSON.stringify([
    role,
    pads,
    node,
    driver,
    Object.keys(ops),
    ops.controls?.map(({ id }) => id),
    codes,
  ]);
}

export function sampleNodes(view: BoardView, kind: EntityDescription['kind']): EntityDescription[] {
  return distinct(nodesOf(view, kind), ({ name }) => signature(view, name));
}
