/** Ways through the graph: each is the links from where data comes from to a video node. */
import type { BoardView } from '../../../machines/driver/view.js';
import { distinct } from '../../../machines/kit/distinct.js';
import { isDataLink, isEnabled, type GraphLink } from '../../../machines/media-device/graph.js';
import { linksOfEntity } from '../../../machines/media-device/lookup.js';
import { isSinkPad } from '../../../machines/subdev/state.js';
import { FUNCTION } from '../../../uapi/media.js';
import { dataLinks, isMutable, isSubdev, isVideo, nodesOf, signature } from './survey.js';

export type Chain = readonly GraphLink[];
const MAX_DETOURS = 4;
const MAX_FURTHER_CHAINS = 12;

type End = 'source' | 'sink';

export function entitiesOf(chain: Chain): string[] {
  return [...new Set(chain.flatMap(({ source, sink }) => [source.entity, sink.entity]))];
}

export function chainSignature(view: BoardView, chain: Chain): string {
  return entitiesOf(chain)
    .map((name) => signature(view, name))
    .join();
}

/** The links that lead on from an entity towards that end, those that are enabled first. */
function onward(view: BoardView, entity: string, towards: End): GraphLink[] {
  const links = linksOfEntity(view.graph(), entity).filter(
    (link) => isDataLink(link) && link[towards].entity !== entity && (isEnabled(link) || isMutable(link)),
  );
  return links.sort((a, b) => Number(isEnabled(b)) - Number(isEnabled(a)));
}

/** The shortest way from an entity to one that `isEnd`, in the direction of the data. */
function shortest(
  view: BoardView,
  start: string,
  towards: End,
  isEnd: (entity: string) => boolean,
  avoided: readonly string[],
): Chain | undefined {
  const ways = new Map<string, Chain>([[start, []]]);
  for (const [entity, way] of ways) {
    if (isEnd(entity)) return way;
    for (const link of onward(view, entity, towards)) {
      const next = link[towards].entity;
      if (!ways.has(next) && !avoided.includes(next))
        ways.set(next, towards === 'sink' ? [...way, link] : [link, ...way]);
    }
  }
  return undefined;
}

/** From a sensor or a node that takes buffers if there is one, or else from an input with nothing attached. */
function upstream(view: BoardView, start: string, avoided: readonly string[] = []): Chain | undefined {
  const isUnfed = (name: string): boolean => onward(view, name, 'source').length === 0;
  const makesData = (name: string): boolean => {
    const entity = view.entity(name);
    return entity.function === FUNCTION.CAM_SENSOR || !entity.pads.some((_, pad) => isSinkPad(entity, pad));
  };
  return (
    shortest(view, start, 'source', (name) => isUnfed(name) && makesData(name), avoided) ??
    shortest(view, start, 'source', isUnfed, avoided)
  );
}

/** The shortest chain with that link in it, which ends at one of `nodes` if it can. */
function through(
  view: BoardView,
  link: GraphLink,
  nodes: readonly string[],
  avoided: string[] = [],
): Chain[] {
  if (avoided.includes(link.source.entity)) return [];
  const before = upstream(view, link.source.entity, [...avoided, link.sink.entity]);
  const used = entitiesOf([...(before ?? []), link]);
  const after = shortest(view, link.sink.entity, 'sink', (name) => nodes.includes(name), used);
  return before && after ? [[...before, link, ...after]] : [];
}

/** One chain to each video node, and then one through each sub-device that those leave out, which streams if it can. */
export function chainsOf(
  view: BoardView,
  preferred: (node: string) => boolean,
  streams: (chain: Chain) => boolean,
): Chain[] {
  const nodes = nodesOf(view, 'video').map(({ name }) => name);
  const ends = nodes.filter(preferred);
  const chains = [...ends, ...nodes.filter((node) => !preferred(node))]
    .map((node) => upstream(view, node) ?? [])
    .filter((chain) => chain.length > 0);
  const used = new Set(chains.flatMap(entitiesOf));
  for (const { name } of view.graph().entities) {
    if (used.has(name) || !isSubdev(view, name) || chains.length >= nodes.length + MAX_FURTHER_CHAINS)
      continue;
    const candidates = onward(view, name, 'sink').flatMap((link) => through(view, link, ends));
    const shortestFirst = candidates.sort((a, b) => a.length - b.length).slice(0, MAX_DETOURS);
    const chain = shortestFirst.find(streams) ?? shortestFirst[0];
    if (chain) chains.push(chain);
    for (const entity of entitiesOf(chain ?? [])) used.add(entity);
  }
  return chains;
}

/** Two chains that meet in an entity with several inputs, and go on together. */
export function mergingPairs(view: BoardView, preferred: (node: string) => boolean): Chain[][] {
  const ends = nodesOf(view, 'video').flatMap(({ name }) => (preferred(name) ? name : []));
  return distinct(dataLinks(view), ({ sink }) => sink.entity).flatMap(({ sink: { entity } }) => {
    const inputs = isVideo(view, entity) ? [] : onward(view, entity, 'source');
    if (new Set(inputs.map(({ sink }) => sink.pad)).size < 2) return [];
    const [first] = inputs.flatMap((link) => through(view, link, ends)).sort((a, b) => a.length - b.length);
    const meeting = first?.findIndex(({ sink }) => sink.entity === entity) ?? -1;
    if (!first) return [];
    const taken = entitiesOf(first).filter((name) => name !== entity);
    const others = inputs.filter(({ sink }) => sink.pad !== first[meeting]?.sink.pad);
    const seconds = [ends.filter((node) => !taken.includes(node)), ends].flatMap((nodes) =>
      others
        .flatMap((link) => through(view, link, nodes, taken))
        .sort((a, b) => a.length - b.length)
        .slice(0, 1),
    );
    return seconds.map((second) => [first, second]);
  });
}

/** Two chains that start together, and end at different nodes. */
export function forkingPairs(chains: readonly Chain[]): Chain[][] {
  return chains.flatMap((first, index) =>
    chains
      .slice(index + 1)
      .filter((second) => first[0]?.source.entity === second[0]?.source.entity)
      .filter((second) => first.at(-1)?.sink.entity !== second.at(-1)?.sink.entity)
      .map((second) => [first, second]),
  );
}
