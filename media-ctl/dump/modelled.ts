/** Hands a board from a dump to the driver that models it, where the topology is one that the driver knows. */
import { BUILT_IN_BOARDS, BUILT_IN_DRIVERS } from '../../drivers/index.js';
import type { BoardDescription, EntityDescription, SubdevState } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import type { SubdevOps } from '../../machines/driver/subdev-ops.js';
import { isDataLink, linkText } from '../../machines/media-device/graph.js';
import { configOf, EMPTY_CONFIG, stateOfRoutes } from '../../machines/subdev/state.js';
import { PAD } from '../../uapi/media.js';
import { factsOf } from './board.js';

/** Old versions of media-ctl show no pad flag but the direction. */
const directions = ({ pads }: EntityDescription): string =>
  pads.map((flags) => flags & (PAD.SINK | PAD.SOURCE)).join();

function fits(dumped: BoardDescription, known: BoardDescription): boolean {
  const entities = new Map(known.entities.map((entity) => [entity.name, entity]));
  const links = new Set(known.links.filter(isDataLink).map(linkText));
  return (
    known.media?.driver === dumped.media?.driver &&
    entities.size === dumped.entities.length &&
    dumped.entities.every((entity) => {
      const twin = entities.get(entity.name);
      return twin?.kind === entity.kind && directions(twin) === directions(entity);
    }) &&
    links.size === dumped.links.length &&
    dumped.links.every((link) => links.has(linkText(link)))
  );
}

/** What the dump shows, over the driver's defaults for what it does not. */
function stateShown(dumped: EntityDescription, ops: SubdevOps): SubdevState {
  const shown = must(dumped.activeState, 'a state');
  const { routing, streams } = factsOf(dumped);
  const initial = ops.initState();
  // A tool that cannot read the routes still shows stream 0 of each routed pad.
  const hasRoutes = routing === 'shown' || (routing === 'none' && Object.keys(streams).length === 0);
  const { format } = Object.values(initial.configs)[0] ?? EMPTY_CONFIG;
  const base = ops.streams && hasRoutes ? stateOfRoutes(shown.routes, format) : initial;
  const configs = Object.entries(base.configs).map(([key, config]) => {
    const facts = streams[key];
    if (!facts) return [key, config] as const;
    const { crop = config.crop, compose = config.compose, interval = config.interval } = facts;
    const [pad = 0, stream] = key.split('/').map(Number);
    return [key, { format: configOf(shown, pad, stream).format, crop, compose, interval }] as const;
  });
  return { routes: base.routes, configs: Object.fromEntries(configs) };
}

export function modelledBoard(dumped: BoardDescription): BoardDescription | undefined {
  const known = BUILT_IN_BOARDS.find((board) => fits(dumped, board));
  if (!known) return undefined;
  const shown = new Map(dumped.entities.map((entity) => [entity.name, entity]));
  const flags = new Map(dumped.links.map((link) => [linkText(link), link.flags]));
  const entities = known.entities.map((entity): EntityDescription => {
    const own = must(shown.get(entity.name), entity.name);
    const driver = BUILT_IN_DRIVERS.find(({ name }) => name === (entity.driver ?? known.driver));
    const ops = entity.kind === 'subdev' ? driver?.subdev?.(entity, known) : undefined;
    const { id, devicePath, videoFormat } = own;
    return {
      ...entity,
      id,
      ...(devicePath && { devicePath }),
      ...(videoFormat && { videoFormat }),
      ...(ops && { activeState: stateShown(own, ops) }),
    };
  });
  const links = known.links.map((link) =>
    isDataLink(link) ? { ...link, flags: flags.get(linkText(link)) ?? 0 } : link,
  );
  return { ...known, name: dumped.name, summary: dumped.summary, media: dumped.media, entities, links };
}
