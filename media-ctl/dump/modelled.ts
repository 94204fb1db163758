/** Hands a board from a dump to the driver that models it, where the topology is one that the driver knows. */
import { BUILT_IN_BOARDS, BUILT_IN_DRIVERS } from '../../drivers/index.js';
import { describeVsp1 } from '../../drivers/vsp1/index.js';
import type { BoardDescription, EntityDescription, SubdevState } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import type { SubdevOps } from '../../machines/driver/subdev-ops.js';
import { isDataLink, linkText } from '../../machines/media-device/graph.js';
import { EMPTY_CONFIG, stateOfRoutes } from '../../machines/subdev/state.js';
import { PAD } from '../../uapi/media.js';
import { VARIANTS, variantOfRevision, type VariantName } from '../../uapi/vsp1-variants.js';
import { dumpFactsOf } from './board.js';
import type { Warn } from './types.js';

/** A VSP1 names its entities after its device. Without a header, the entities alone must tell the variant. */
function vsp1Boards({ entities, media }: BoardDescription): BoardDescription[] {
  const device = entities.find(({ name }) => name.endsWith(' wpf.0'))?.name.replace(' wpf.0', '');
  if (device === undefined) return [];
  const named = media?.hwRevision ? variantOfRevision(media.hwRevision) : undefined;
  return (named ? [named] : (Object.keys(VARIANTS) as VariantName[])).map((variant) =>
    describeVsp1(variant, device),
  );
}

/** Old versions of media-ctl show no pad flag but the direction. */
const directions = ({ pads }: EntityDescription): string =>
  pads.map((flags) => flags & (PAD.SINK | PAD.SOURCE)).join();

/** Entities without pads, such as lenses, may be absent: older kernels lack them, and no stream needs them. */
function fits(dumped: BoardDescription, known: BoardDescription): boolean {
  if (!known.entities.some(({ name }) => name === dumped.entities[0]?.name)) return false;
  const entities = new Map(known.entities.map((entity) => [entity.name, entity]));
  const shown = new Set(dumped.entities.map(({ name }) => name));
  const links = new Set(known.links.filter(isDataLink).map(linkText));
  return (
    (!dumped.media?.driver || dumped.media.driver === known.media?.driver) &&
    known.entities.every(({ name, pads }) => shown.has(name) || pads.length === 0) &&
    dumped.entities.every((entity) => {
      const twin = entities.get(entity.name);
      return twin?.kind === entity.kind && directions(twin) === directions(entity);
    }) &&
    links.size === new Set(dumped.links.map(linkText)).size &&
    dumped.links.every((link) => links.has(linkText(link)))
  );
}

/** A tool that cannot read the routes still shows stream 0 of each routed pad. */
function showsRoutes(dumped: EntityDescription): boolean {
  const { routing, streams } = dumpFactsOf(dumped);
  return routing === 'shown' || (routing === 'none' && Object.keys(streams).length === 0);
}

/** What the dump shows, over the driver's defaults for what it does not. */
function stateShown(dumped: EntityDescription, ops: SubdevOps): SubdevState {
  const shown = must(dumped.activeState, 'a state');
  const initial = ops.initState();
  const { format: first } = Object.values(initial.configs)[0] ?? EMPTY_CONFIG;
  const base = ops.streams ? stateOfRoutes(shown.routes, first) : initial;
  const configs = Object.entries(base.configs).map(([key, config]) => {
    const {
      crop = config.crop,
      compose = config.compose,
      interval = config.interval,
    } = dumpFactsOf(dumped).streams[key] ?? {};
    return [key, { format: shown.configs[key]?.format ?? config.format, crop, compose, interval }] as const;
  });
  return { routes: base.routes, configs: Object.fromEntries(configs) };
}

/** A code that the tool or Linux 6.12 cannot name is not one of the model's, unless the model has none there either. */
function hasStrangeCode(dumped: EntityDescription, ops: SubdevOps): boolean {
  const { configs } = ops.initState();
  return Object.entries(dumpFactsOf(dumped).streams).some(
    ([key, shown]) =>
      shown?.codeName !== undefined &&
      configs[key]?.format.code !== dumped.activeState?.configs[key]?.format.code,
  );
}

/** The model would fill a gap with its defaults, and then answer with a certainty that the dump cannot give. */
function hidesState(dumped: EntityDescription, ops: SubdevOps | undefined): boolean {
  const { cut, streams } = dumpFactsOf(dumped);
  if (cut || !ops) return !!cut;
  if (hasStrangeCode(dumped, ops)) return true;
  if (ops.streams) return !showsRoutes(dumped);
  return !!ops.getFormat && dumped.pads.length > 0 && Object.keys(streams).length === 0;
}

function subdevOps(known: BoardDescription, entity: EntityDescription): SubdevOps | undefined {
  const driver = BUILT_IN_DRIVERS.find(({ name }) => name === (entity.driver ?? known.driver));
  return entity.kind === 'subdev' ? driver?.subdev?.(entity, known) : undefined;
}

function inState(
  known: BoardDescription,
  dumped: BoardDescription,
  entities: EntityDescription[],
): BoardDescription {
  const flags = new Map(dumped.links.map((link) => [linkText(link), link.flags]));
  const names = entities.map(({ name }) => name);
  const links = known.links
    .filter(({ source, sink }) => names.includes(source.entity) && names.includes(sink.entity))
    .map((link) => (isDataLink(link) ? { ...link, flags: flags.get(linkText(link)) ?? 0 } : link));
  const { probe, ...rest } = known;
  const registered = probe?.flatMap((step) => ('register' in step ? step.register : []));
  const sameProbe = registered?.join('\n') === names.join('\n') && { probe };
  return {
    ...rest,
    ...sameProbe,
    name: dumped.name,
    summary: dumped.summary,
    media: dumped.media,
    entities,
    links,
  };
}

/** Nothing where no model fits. `line` is where the dump begins. */
export function modelledBoard(
  dumped: BoardDescription,
  line: number,
  warn: Warn,
): BoardDescription | undefined {
  const known = [...vsp1Boards(dumped), ...BUILT_IN_BOARDS].find((board) => fits(dumped, board));
  if (!known) return undefined;
  const entities: EntityDescription[] = [];
  for (const shown of dumped.entities) {
    const entity = must(
      known.entities.find(({ name }) => name === shown.name),
      shown.name,
    );
    const ops = subdevOps(known, entity);
    if (hidesState(shown, ops)) {
      warn(
        dumpFactsOf(shown).line ?? line,
        `the dump does not show the whole state of "${shown.name}", so the generic driver stands in for ${known.driver}`,
      );
      return undefined;
    }
    const { id, devicePath, videoFormat } = shown;
    entities.push({
      ...entity,
      id,
      ...(devicePath && { devicePath }),
      ...(videoFormat && { videoFormat }),
      ...(ops && { activeState: stateShown(shown, ops) }),
    });
  }
  return inState(known, dumped, entities);
}
