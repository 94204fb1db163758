/** Finds the way from a source to a pad: the one that is set up, or else the one that needs the fewest changes. */
import { factsOf, shownOf } from '../../drivers/generic/facts.js';
import { isMetadataNode, makesFrames, sinkPads, type PadStream } from '../../drivers/generic/roles.js';
import type { BoardView } from '../../machines/driver/view.js';
import { isEnabled } from '../../machines/media-device/graph.js';
import { activeFormat } from '../../machines/subdev/pad-ops.js';
import { pixelFormatsOfCode } from '../../uapi/pixel-formats.js';
import { CHANGE, linksInto, stepsInto, streamKey, type Hop, type Step } from './hops.js';

export interface Path {
  /** The source's first. */
  readonly hops: readonly Hop[];
  /** Less than one CHANGE if the path is set up already. */
  readonly cost: number;
  /** The pad with no link at which it ends, if it reaches no source. */
  readonly deadEnd?: PadStream;
}

export interface Search {
  /** The only source that will do. */
  readonly from?: string;
  /** Look for the shortest way, whatever is enabled now. */
  readonly afresh?: boolean;
}

/** Memory is proposed as a source only where the board has no place for a sensor. */
function isMemoryToMemory(view: BoardView): boolean {
  const hasOpenInput = (entity: string): boolean =>
    sinkPads(view.entity(entity)).some((pad) => linksInto(view, { entity, pad }).length === 0);
  return !view.board.entities.some(
    (entity) => entity.kind === 'subdev' && (makesFrames(entity) || hasOpenInput(entity.name)),
  );
}

/** Whether a path that needs changes is worth proposing. No new route should bring pixels to a node for metadata. */
function isFitSource(view: BoardView, { hops }: Path, end: PadStream): boolean {
  const [first] = hops;
  if (!first) return true;
  const { kind } = view.entity(first.link.source.entity);
  if (kind !== 'subdev') return kind !== 'video' || isMemoryToMemory(view);
  const code = activeFormat(view, first.link.source, first.stream)?.code;
  const isRerouted = isMetadataNode(view.entity(end.entity)) && hops.some(({ newRoute }) => newRoute);
  return !isRerouted || !code || pixelFormatsOfCode(code).every(({ encoding }) => encoding === 'meta');
}

/** With no sensor to be had, a chain that is enabled from a pattern generator on is taken as meant. */
function fromPatternGenerator(view: BoardView, { hops }: Path): Path | undefined {
  const index = hops.findIndex(({ link }) => factsOf(view.board).makesPatterns?.test(link.source.entity));
  return index >= 0 && hops.slice(index).every(({ link }) => isEnabled(link))
    ? { hops: hops.slice(index), cost: 0 }
    : undefined;
}

/** A path while it is searched for. Trails share their ends, so that a step costs the same however long they are. */
interface Trail {
  readonly cost: number;
  readonly hop?: Hop;
  readonly rest?: Trail;
}

function pathOf(trail: Trail): Path {
  const hops: Hop[] = [];
  for (let at: Trail | undefined = trail; at?.hop; at = at.rest) hops.push(at.hop);
  return { hops, cost: trail.cost };
}

export type PathFinder = (end: PadStream, search?: Search) => Path;

/** Dijkstra's search, upstream. The finder holds for as long as the board does not change. */
export function pathFinder(view: BoardView): PathFinder {
  const known = new Map<string, Step[]>();
  return (end, { from, afresh } = {}) => {
    const open: Trail[] = [{ cost: 0 }];
    const [seen, entered] = [new Set<string>(), new Set<string>()];
    const loops = (trail: Trail, entity: string): boolean =>
      entered.has(entity) && pathOf(trail).hops.some(({ link }) => link.sink.entity === entity);
    let stuck: Path | undefined;
    for (let trail; (trail = open.sort((a, b) => a.cost - b.cost).shift());) {
      const { hop: first, cost } = trail;
      const sink = first ? first.input : end;
      const key = sink ? streamKey(sink) : '';
      if (seen.has(key)) continue;
      const entity = view.entity(first?.link.source.entity ?? end.entity);
      const isLinked = !!sink && linksInto(view, sink).length > 0;
      if (!sink || (!isLinked && (makesFrames(entity) || shownOf(entity).cut))) {
        const path = pathOf(trail);
        if (from ? entity.name === from : cost < CHANGE || isFitSource(view, path, end)) return path;
        continue;
      }
      seen.add(key);
      entered.add(sink.entity);
      if (!isLinked) stuck ??= { ...pathOf(trail), deadEnd: sink };
      if (!known.has(key)) known.set(key, stepsInto(view, sink));
      for (const { hop, linkCost, routeCost } of known.get(key) ?? [])
        if (!(hop.input && seen.has(streamKey(hop.input))) && !loops(trail, hop.link.source.entity))
          open.push({ hop, rest: trail, cost: cost + routeCost + (afresh ? CHANGE : linkCost) });
    }
    if (stuck) return (!from && fromPatternGenerator(view, stuck)) || stuck;
    const last = linksInto(view, end).filter(isEnabled).slice(0, 1);
    return { hops: last.map((link) => ({ link, stream: end.stream })), cost: Infinity, deadEnd: end };
  };
}
