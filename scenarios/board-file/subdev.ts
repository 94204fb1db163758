import type { PadOptions, SubdevOptions } from '../../drivers/described/options.js';
import type { EntityDescription } from '../../events/board-description.js';
import type { JsonObject } from '../../events/json.js';
import { restrictionRefusal, routeEndRefusal } from '../../machines/subdev/routing.js';
import { PAD } from '../../uapi/media.js';
import { controlsOf } from './controls.js';
import { SUBDEV_FUNCTIONS, type PadEntry, type SubdevEntry } from './shape.js';
import { sizesOf } from './sizes.js';
import type { Where } from './where.js';

export const XILINX = 'xilinx';

const IMAGE_KEYS = [
  'codes',
  'sizes',
  'propagate',
  'routing',
  'start',
  'busy-while-streaming',
  'timings',
  'standards',
  'bus',
  'virtual-channel',
  'frame-sync',
] as const;

function usualPads(role: SubdevEntry['function']): PadEntry['direction'][] {
  if (role === 'lens' || role === 'flash') return [];
  return role === 'sensor' || role.endsWith('decoder') ? ['source'] : ['sink', 'source'];
}

function padOptions(entry: SubdevEntry, pads: readonly PadEntry[], where: Where): PadOptions[] {
  const sinks = pads.flatMap(({ direction }, index) => (direction === 'sink' ? index : []));
  return pads.map((pad, index) => {
    const here = where.in('pads', index);
    const isSink = pad.direction === 'sink';
    here.forbid(pad, isSink ? ['from'] : ['crop'], `is not for a ${pad.direction} pad`);
    if (entry.routing) here.forbid(pad, ['from'], 'is not for an entity with routing: its routes say that');
    const stray = pad.from?.find((sink) => !sinks.includes(sink));
    if (stray !== undefined) here.in('from').fail(`pad ${stray} of "${entry.name}" is no sink pad`);
    return {
      codes: pad.codes ?? entry.codes ?? [],
      sizes: pad.sizes ? sizesOf(pad.sizes, here.in('sizes')) : sizesOf(entry.sizes, where.in('sizes')),
      from: isSink || entry.routing ? [] : (pad.from ?? sinks),
      crop: !!pad.crop,
    };
  });
}

function optionsOf(entry: SubdevEntry, pads: readonly PadEntry[], where: Where): SubdevOptions {
  const { routing, timings, standards, bus } = entry;
  if (pads.length === 0) where.forbid(entry, IMAGE_KEYS, 'needs pads');
  if (!entry.driver) where.forbid(entry, ['options'], 'are for a "driver"');
  if (bus !== 'csi2') where.forbid(entry, ['virtual-channel'], 'needs "bus: csi2"');
  if (timings) where.forbid(entry, ['standards', 'sizes'], 'does not go with "timings"');
  if (standards) where.forbid(entry, ['sizes'], 'does not go with "standards"');
  return {
    pads: padOptions(entry, pads, where),
    propagate: entry.propagate ?? ['code', 'size'],
    start: entry.start ?? 'enable_streams',
    busyWhileStreaming: entry['busy-while-streaming'] ?? true,
    routing: routing && { routes: routing.routes, restrictions: routing.restrictions ?? [] },
    controls: controlsOf(entry.controls ?? [], where.in('controls')),
    timings,
    standards,
    frameDesc: bus && { bus, virtualChannel: entry['virtual-channel'] },
    frameSync: !!entry['frame-sync'],
    custom: entry.options,
  };
}

export function padsOf(entry: SubdevEntry): PadEntry[] {
  return (entry.pads ?? usualPads(entry.function)).map((pad) =>
    typeof pad === 'string' ? { direction: pad } : pad,
  );
}

/** All but its driver's file and how it is probed. */
export function subdevOf(entry: SubdevEntry, name: string, where: Where): EntityDescription {
  const pads = padsOf(entry);
  const entity: EntityDescription = {
    name,
    kind: 'subdev',
    function: SUBDEV_FUNCTIONS[entry.function],
    pads: pads.map(
      (pad: PadEntry) =>
        (pad.direction === 'sink' ? PAD.SINK : PAD.SOURCE) | (pad['must-connect'] ? PAD.MUST_CONNECT : 0),
    ),
    node: entry.node,
    i2c: entry.i2c,
  };
  if (entry.driver === XILINX) {
    where.forbid(entry, [...IMAGE_KEYS, 'controls'], 'is decided by the xilinx driver');
    return { ...entity, driver: XILINX, options: entry.options };
  }
  const options = optionsOf(entry, pads, where);
  const { routes = [], restrictions = [] } = options.routing ?? {};
  const refusal = routeEndRefusal(entity, routes) ?? restrictionRefusal(entity, routes, restrictions);
  if (refusal) where.in('routing', 'routes').fail(refusal.reason);
  return { ...entity, options: options as unknown as JsonObject };
}
