/** A board's video nodes: the path of each, and which of them the user seems to care about. */
import { isMetadataNode } from '../../drivers/generic/roles.js';
import type { BoardView } from '../../machines/driver/view.js';
import { isEnabled } from '../../machines/media-device/graph.js';
import { linksOfPad } from '../../machines/media-device/lookup.js';
import { isSourcePad } from '../../machines/subdev/state.js';
import { LINK } from '../../uapi/media.js';
import { CHANGE } from './hops.js';
import { pathFinder, type Path } from './path.js';
import { devicePathOf, knowsFormat, type Subject } from './subject.js';

export function videoNodes(view: BoardView): string[] {
  return view
    .graph()
    .entities.map(({ name }) => name)
    .filter((name) => view.entity(name).kind === 'video');
}

const isOutput = (view: BoardView, node: string): boolean => isSourcePad(view.entity(node), 0);

/** Not one for metadata, and not an input from memory. */
export const capturesImages = (view: BoardView, node: string): boolean =>
  !isOutput(view, node) && !isMetadataNode(view.entity(node));

/** An output node's path goes on to the nearest capture node. */
export function pathOfNode(view: BoardView, node: string, afresh = false, findPath = pathFinder(view)): Path {
  const links = linksOfPad(view.graph(), { entity: node, pad: 0 });
  if (links.length === 0) return { hops: [], cost: 0 };
  if (!isOutput(view, node)) return findPath({ entity: node, pad: 0, stream: 0 }, { afresh });
  const [nearest] = videoNodes(view)
    .filter((other) => capturesImages(view, other))
    .map((entity) => findPath({ entity, pad: 0, stream: 0 }, { from: node, afresh }))
    .filter(({ deadEnd }) => !deadEnd)
    .sort((a, b) => a.cost - b.cost);
  const link = links.find(isEnabled) ?? links[0];
  return nearest ?? { hops: link ? [{ link, stream: 0 }] : [], cost: link && isEnabled(link) ? 0 : CHANGE };
}

/**
 * The nodes that a source feeds. If there are none, those that someone began to set up; or else, for each
 * source, the one that is nearest to working.
 */
export function nodesInUse(subject: Subject, paths: ReadonlyMap<string, Path>): Set<string> {
  const { view } = subject.board;
  const anyHasDevice = [...paths.keys()].some((node) => devicePathOf(subject, node));
  const all = [...paths]
    .filter(([node]) => !anyHasDevice || devicePathOf(subject, node))
    .map(([node, path]) => ({ node, ...path }));
  const captures = all.filter(({ node }) => capturesImages(view, node));
  const isFed = ({ cost, deadEnd }: Path): boolean => cost < CHANGE && !deadEnd;
  const isBegun = ({ hops }: Path): boolean => {
    const flags = hops.at(-1)?.link.flags ?? 0;
    const chosen = hops.filter(({ link }) => isEnabled(link) && !(link.flags & LINK.IMMUTABLE));
    return chosen.some((hop) => (flags & LINK.IMMUTABLE ? hop === hops.at(-2) : hop === hops.at(-1)));
  };
  const pasted = all.filter(({ node }) => subject.shown.size > 0 && knowsFormat(subject, node));
  const asked = pasted.length === 1 ? pasted : [];
  const reachable = captures.filter(({ deadEnd }) => !deadEnd).sort((a, b) => a.cost - b.cost);
  const nearest = reachable.filter(
    ({ hops }, index) =>
      index ===
      reachable.findIndex((other) => other.hops[0]?.link.source.entity === hops[0]?.link.source.entity),
  );
  const chosen =
    [
      captures.some(isFed) ? all.filter(isFed) : [],
      asked,
      reachable.filter(isBegun),
      nearest,
      captures.slice(0, 1),
      all,
    ].find((nodes) => nodes.length > 0) ?? [];
  return new Set([...chosen, ...asked].map(({ node }) => node));
}
