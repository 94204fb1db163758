/** A device of a dump as a board of the generic driver, in the state that the dump shows. */
import { GENERIC_DRIVER } from '../../drivers/generic/facts.js';
import type { BoardDescription, EntityDescription, SubdevState } from '../../events/board-description.js';
import type { DumpFacts } from '../../events/dump-facts.js';
import { must, type JsonObject } from '../../events/json.js';
import { checkLimit, LIMITS } from '../../events/limits.js';
import { EMPTY_CONFIG } from '../../machines/subdev/state.js';
import { FUNCTION, PAD } from '../../uapi/media.js';
import { functionOf, kindOf } from './entity-types.js';
import { lacking } from './entity.js';
import { linksOf, type DumpLink, type LinkEnd } from './links.js';
import type { DumpDevice, DumpEntity, DumpStream, NodeFormat, Warn } from './types.js';

/** The facts of an entity of the generic driver. */
export function dumpFactsOf({ options }: EntityDescription): DumpFacts {
  return options as unknown as DumpFacts;
}

function byStream<Value>(entity: DumpEntity, value: (stream: DumpStream) => Value): Record<string, Value> {
  return Object.fromEntries(
    entity.pads.flatMap((pad) =>
      pad.streams.map((stream) => [`${pad.index}/${stream.stream}`, value(stream)]),
    ),
  );
}

function stateOf(entity: DumpEntity): SubdevState {
  const configs = byStream(entity, ({ format, crop, compose, interval }) => ({
    format,
    crop: crop ?? EMPTY_CONFIG.crop,
    compose: compose ?? EMPTY_CONFIG.compose,
    interval: interval ?? EMPTY_CONFIG.interval,
  }));
  return { routes: entity.routes, configs };
}

function describeEntity(
  entity: DumpEntity,
  shown: NodeFormat | undefined,
): Omit<EntityDescription, 'name' | 'pads'> {
  const { line, id, type, subtype, flags, devicePath, routes, counts, pads } = entity;
  const kind = kindOf(entity);
  const timings = pads
    .filter((pad) => pad.timings.length > 0)
    .map((pad) => [pad.index, pad.timings] as const);
  const hasNode = !!devicePath || kind === 'video' || pads.some((pad) => pad.streams.length > 0);
  const facts: DumpFacts = {
    line,
    ...(type !== undefined && { type, subtype }),
    ...(lacking(entity).length > 0 && { cut: true }),
    routing: routes.length > 0 ? 'shown' : counts.routes === 0 ? 'none' : 'unknown',
    streams: byStream(entity, ({ stream: _stream, format: _format, ...rest }) => rest),
    ...(timings.length > 0 && { timings: Object.fromEntries(timings) }),
    ...(hasNode && !devicePath && { pathUnknown: true }),
    ...(shown && {
      nodeFormat: { line: shown.line, ...(shown.bufferType && { bufferType: shown.bufferType }) },
    }),
  };
  return {
    id,
    kind,
    function: functionOf(entity),
    ...(flags && { flags }),
    ...(devicePath && { devicePath }),
    ...(kind === 'subdev' && { activeState: stateOf(entity), ...(!hasNode && { node: 'none' }) }),
    ...(shown && { videoFormat: shown.format }),
    options: facts as unknown as JsonObject,
  };
}

/** A pad whose own line is lost still shows its direction in the links and routes that lead to it. */
function padFlags(
  entities: readonly DumpEntity[],
  links: readonly DumpLink[],
): Map<LinkEnd['entity'], number[]> {
  const flags = new Map<LinkEnd['entity'], (number | undefined)[]>();
  for (const entity of entities) {
    const pads = new Array<number | undefined>(entity.counts.pads ?? 0);
    for (const pad of entity.pads) pads[pad.index] = pad.flags;
    flags.set(entity, pads);
  }
  const imply = ({ entity, pad }: LinkEnd, flag: number): void => {
    const pads = flags.get(entity) ?? [];
    pads[pad] ||= flag;
    checkLimit('entities', flags.set(entity, pads).size, LIMITS.entities);
  };
  for (const { source, sink } of links) {
    imply(source, PAD.SOURCE);
    imply(sink, PAD.SINK);
  }
  for (const entity of entities)
    for (const route of entity.routes) {
      imply({ entity, pad: route.sink_pad }, PAD.SINK);
      imply({ entity, pad: route.source_pad }, PAD.SOURCE);
    }
  return new Map([...flags].map(([entity, pads]) => [entity, Array.from(pads, (flag) => flag ?? 0)]));
}

/** Gives each node that the dump does not name a path that no other has. */
function withPaths(entities: readonly EntityDescription[]): EntityDescription[] {
  const taken = new Set(entities.map(({ devicePath }) => devicePath));
  const next = { video: 0, 'v4l-subdev': 0 };
  return entities.map((entity) => {
    if (!dumpFactsOf(entity).pathUnknown) return entity;
    const stem = entity.kind === 'video' ? 'video' : 'v4l-subdev';
    while (taken.has(`/dev/${stem}${next[stem]}`)) next[stem]++;
    return { ...entity, devicePath: `/dev/${stem}${next[stem]++}` };
  });
}

function warnOfCuts(device: DumpDevice, missing: readonly string[], warn: Warn): void {
  for (const entity of device.entities) {
    const parts = lacking(entity);
    if (parts.length > 0) warn(entity.line, `the dump is cut: "${entity.name}" lacks ${parts.join(', ')}`);
  }
  const names = missing.slice(0, 6).map((name) => `"${name}"`);
  const more = missing.length > names.length ? ` and ${missing.length - names.length} more` : '';
  if (missing.length > 0)
    warn(device.line, `the dump is cut: links lead to ${names.join(', ')}${more}, which it does not hold`);
}

export function genericBoard(
  device: DumpDevice,
  name: string,
  nodeFormats: ReadonlyMap<DumpEntity, NodeFormat>,
  warn: Warn,
): BoardDescription {
  const shown = [...device.entities].sort((a, b) => a.id - b.id);
  const links = linksOf(shown, warn);
  const pads = padFlags(shown, links);
  warnOfCuts(
    device,
    [...pads.keys()].filter((entity) => typeof entity === 'string'),
    warn,
  );
  const names = new Map<LinkEnd['entity'], string>();
  const reserved = new Set(
    [...pads.keys()].map((entity) => (typeof entity === 'string' ? entity : entity.name)),
  );
  const seen = new Set<string>();
  let lastId = shown.at(-1)?.id ?? 0;
  const entities = [...pads].map(([entity, flags]): EntityDescription => {
    if (typeof entity === 'string') {
      const options = { missing: true, routing: 'unknown', streams: {} } satisfies DumpFacts;
      names.set(entity, entity);
      return { name: entity, id: ++lastId, kind: 'other', function: FUNCTION.UNKNOWN, pads: flags, options };
    }
    let unique = entity.name;
    if (seen.has(unique)) while (reserved.has(unique)) unique += ` #${entity.id}`;
    seen.add(entity.name);
    names.set(entity, unique);
    const kernelName = unique !== entity.name && { kernelName: entity.name };
    return { name: unique, ...kernelName, pads: flags, ...describeEntity(entity, nodeFormats.get(entity)) };
  });
  const end = ({ entity, pad }: LinkEnd): { entity: string; pad: number } => ({
    entity: must(names.get(entity), 'a link end'),
    pad,
  });
  const media = { driver: '', model: '', busInfo: '', ...device.info };
  return {
    name,
    summary: `${media.model || 'A media device'}, from a dump`,
    driver: GENERIC_DRIVER,
    media,
    entities: withPaths(entities),
    links: links.map(({ source, sink, flags }) => ({ source: end(source), sink: end(sink), flags })),
  };
}
