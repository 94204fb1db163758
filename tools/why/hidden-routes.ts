/** A media-ctl that is older than the kernel shows no routes. Only routed pads have a format, which is a clue. */
import { factsOf } from '../../drivers/generic/facts.js';
import { isMetadataNode, makesFrames, sinkPads, sourcePads } from '../../drivers/generic/roles.js';
import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import type { DumpFacts } from '../../events/dump-facts.js';
import { formatMismatches } from '../../machines/pipeline/fault.js';
import { activeRoute } from '../../machines/subdev/routing.js';
import { configOf, findConfig } from '../../machines/subdev/state.js';
import type { Route } from '../../uapi/ioctls/subdev.js';

const FIRST_KERNEL_WITH_ROUTES = (6 << 16) | (3 << 8);

const hasFormat = ({ activeState }: EntityDescription, pad: number): boolean =>
  !!activeState && !!findConfig(activeState, pad);

/** Each source pad gets the first free sink pad that has its format. */
function withGuessedRoutes(entity: EntityDescription): EntityDescription {
  const state = entity.activeState;
  if (!state) return entity;
  const sinks = sinkPads(entity).filter((pad) => hasFormat(entity, pad));
  const routes: Route[] = [];
  for (const source of sourcePads(entity).filter((pad) => hasFormat(entity, pad))) {
    const free = sinks.filter((sink) => !routes.some((route) => route.sink_pad === sink));
    const isAlike = (sink: number): boolean =>
      formatMismatches(configOf(state, sink).format, configOf(state, source).format).length === 0;
    const sink = free.find(isAlike) ?? free[0] ?? sinks[0];
    if (sink !== undefined) routes.push(activeRoute(sink, 0, source, 0));
  }
  return { ...entity, activeState: { ...state, routes } };
}

/** Some of its pads have no format, and not because they carry statistics or parameters. */
function mayBeRouted(entity: EntityDescription, { media, links, entities }: BoardDescription): boolean {
  const metadata = entities.filter(isMetadataNode).map(({ name }) => name);
  const isForMetadata = (pad: number): boolean =>
    links.some(
      ({ source, sink }) =>
        [source, sink].some((end) => end.entity === entity.name && end.pad === pad) &&
        [source, sink].some((end) => metadata.includes(end.entity)),
    );
  const bare = entity.pads.map((_, pad) => pad).filter((pad) => !hasFormat(entity, pad));
  return (
    (media?.version ?? Infinity) >= FIRST_KERNEL_WITH_ROUTES &&
    entity.pads.length - bare.length > 1 &&
    !bare.every(isForMetadata)
  );
}

/** Routes are filled in where the driver is known to have them, or where they choose among inputs. */
export function guessRoutes(
  board: BoardDescription,
  facts: ReadonlyMap<string, DumpFacts>,
): { entities: EntityDescription[]; hidden: Set<string> } {
  const hidden = new Set<string>();
  const entities = board.entities.map((entity) => {
    if (board.driver !== 'generic' || facts.get(entity.name)?.routing === 'shown') return entity;
    const isKnown = !!factsOf(board).routed?.test(entity.name);
    if (!isKnown && !mayBeRouted(entity, board)) return entity;
    hidden.add(entity.name);
    return isKnown || (sinkPads(entity).length > 1 && !makesFrames(entity))
      ? withGuessedRoutes(entity)
      : entity;
  });
  return { entities, hidden };
}
