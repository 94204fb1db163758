/** A media-ctl that is older than the kernel shows no routes. Only routed pads have a format, which is a clue. */
import { factsOf, isGeneric, shownOf } from '../../drivers/generic/facts.js';
import { isMetadataNode, makesFrames, sinkPads, sourcePads } from '../../drivers/generic/roles.js';
import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import { formatMismatches } from '../../machines/pipeline/fault.js';
import { padKey } from '../../machines/pipeline/walk.js';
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

function metadataPads({ links, entities }: BoardDescription): Set<string> {
  const nodes = new Set(entities.filter(isMetadataNode).map(({ name }) => name));
  const ends = links.map(({ source, sink }) => [source, sink]);
  return new Set(
    ends.filter((pair) => pair.some(({ entity }) => nodes.has(entity))).flatMap((pair) => pair.map(padKey)),
  );
}

/** Some of its pads have no format, and not because they carry statistics or parameters. */
function mayBeRouted(entity: EntityDescription, metadata: ReadonlySet<string>): boolean {
  const bare = entity.pads.map((_, pad) => pad).filter((pad) => !hasFormat(entity, pad));
  return (
    entity.pads.length - bare.length > 1 &&
    !bare.every((pad) => metadata.has(padKey({ entity: entity.name, pad })))
  );
}

const isKnownToRoute = ({ name }: EntityDescription, board: BoardDescription): boolean =>
  !!factsOf(board).routed?.test(name);

/** The entities that may have routes which the dump does not show. */
export function hidingRoutes(board: BoardDescription): Set<string> {
  if (!isGeneric(board)) return new Set();
  const metadata = metadataPads(board);
  const kernelRoutes = (board.media?.version ?? Infinity) >= FIRST_KERNEL_WITH_ROUTES;
  const hiding = board.entities
    .filter((entity) => shownOf(entity).routing !== 'shown')
    .filter((entity) => isKnownToRoute(entity, board) || (kernelRoutes && mayBeRouted(entity, metadata)));
  return new Set(hiding.map(({ name }) => name));
}

/** Routes are filled in where the driver is known to have them, or where they choose among inputs. */
export function withHiddenRoutes(board: BoardDescription): BoardDescription {
  const hidden = hidingRoutes(board);
  const isSwitch = (entity: EntityDescription): boolean =>
    sinkPads(entity).length > 1 && !makesFrames(entity);
  const entities = board.entities.map((entity) =>
    hidden.has(entity.name) && (isKnownToRoute(entity, board) || isSwitch(entity))
      ? withGuessedRoutes(entity)
      : entity,
  );
  return { ...board, entities };
}
