import type { PadOptions, SubdevOptions } from '../../drivers/described/options.js';
import type { EntityDescription } from '../../events/board-description.js';
import type { JsonObject } from '../../events/json.js';
import { restrictionRefusal, routeEndRefusal } from '../../machines/subdev/routing.js';
import { PAD } from '../../uapi/media.js';
import { MBUS_CODE_FLAG } from '../../uapi/subdev.js';
import { controlsOf } from './controls.js';
import { SUBDEV_FUNCTIONS, type PadEntry, type SubdevEntry } from './shape.js';
import { pixelArrayOf, sizesOf } from './sizes.js';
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
  'data-types',
  'frame-sync',
  'pixel-array',
  's-stream-helper',
] as const;

const CSC_FLAGS = {
  colorspace: MBUS_CODE_FLAG.CSC_COLORSPACE,
  'xfer-func': MBUS_CODE_FLAG.CSC_XFER_FUNC,
  'ycbcr-enc': MBUS_CODE_FLAG.CSC_YCBCR_ENC,
  quantization: MBUS_CODE_FLAG.CSC_QUANTIZATION,
};

function usualPads(role: SubdevEntry['function']): PadEntry['direction'][] {
  if (role === 'lens' || role === 'flash') return [];
  return role === 'sensor' || role.endsWith('decoder') ? ['source'] : ['sink', 'source'];
}

function padOptions(entry: SubdevEntry, pads: readonly PadEntry[], where: Where): PadOptions[] {
  const sinks = pads.flatMap(({ direction }, index) => (direction === 'sink' ? index : []));
  return pads.map((pad, index) => {
    const here = where.in('pads', index);
    const isSink = pad.direction === 'sink';
    here.forbid(pad, isSink ? ['from', 'csc'] : ['compose'], `is not for a ${pad.direction} pad`);
    if (
      !isSink &&
      (sinks.length === 0 || pad.from?.length === 0 || entry.propagate?.includes('size') === false)
    )
      here.forbid(
        pad,
        ['crop'],
        `on a source pad needs a sink whose size propagates; a sensor has "pixel-array"`,
      );
    if (entry['pixel-array']) here.forbid(pad, ['crop', 'compose'], 'does not go with "pixel-array"');
    if (entry.routing) here.forbid(pad, ['from'], 'is not for an entity with routing: its routes say that');
    const stray = pad.from?.find((sink) => !sinks.includes(sink));
    if (stray !== undefined) here.in('from').fail(`pad ${stray} of "${entry.name}" is no sink pad`);
    return {
      codes: pad.codes ?? entry.codes ?? [],
      sizes: pad.sizes ? sizesOf(pad.sizes, here.in('sizes')) : sizesOf(entry.sizes, where.in('sizes')),
      from: isSink || entry.routing ? [] : (pad.from ?? sinks),
      crop: !!pad.crop,
      compose: pad.compose,
      codeFlags: pad.csc?.reduce((flags, name) => flags | CSC_FLAGS[name], 0),
    };
  });
}

function optionsOf(entry: SubdevEntry, pads: readonly PadEntry[], where: Where): SubdevOptions {
  const { routing, timings, standards, bus } = entry;
  if (pads.length === 0) where.forbid(entry, IMAGE_KEYS, 'needs pads');
  if (!entry.driver) where.forbid(entry, ['options'], 'are for a "driver"');
  if (bus !== 'csi2') where.forbid(entry, ['virtual-channel', 'data-types'], 'needs "bus: csi2"');
  if (timings) where.forbid(entry, ['standards', 'sizes'], 'does not go with "timings"');
  if (standards) where.forbid(entry, ['sizes'], 'does not go with "standards"');
  if (entry.start === 's_stream') where.forbid(entry, ['s-stream-helper'], 'needs "start: enable_streams"');
  if (entry.function !== 'sensor') where.forbid(entry, ['pixel-array'], 'is only for a sensor');
  const dataTypes = entry['data-types'] && Object.entries(entry['data-types']);
  const streams = dataTypes && Object.fromEntries(dataTypes.map(([stream, dt]) => [Number(stream), { dt }]));
  const resolvedPads = padOptions(entry, pads, where);
  return {
    pads: resolvedPads,
    propagate: entry.propagate ?? ['code', 'size'],
    start: entry.start ?? 'enable_streams',
    busyWhileStreaming: entry['busy-while-streaming'] ?? true,
    routing: routing && { routes: routing.routes, restrictions: routing.restrictions ?? [] },
    controls: controlsOf(entry.controls ?? [], where.in('controls')),
    timings,
    standards,
    frameDesc: bus && { bus, virtualChannel: entry['virtual-channel'], streams },
    frameSync: !!entry['frame-sync'],
    pixelArray: pixelArrayOf(
      entry,
      resolvedPads.flatMap(({ sizes }) => sizes),
      where.in('pixel-array'),
    ),
    sharedLock: entry['shared-lock'],
    sStreamHelper: entry['s-stream-helper'],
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
      (pad) =>
        (pad.direction === 'sink' ? PAD.SINK : PAD.SOURCE) | (pad['must-connect'] ? PAD.MUST_CONNECT : 0),
    ),
    node: entry.node,
    i2c: entry.i2c,
    groupId: entry.group,
  };
  if (entry.driver === XILINX) {
    where.forbid(entry, [...IMAGE_KEYS, 'controls', 'shared-lock'], 'is decided by the xilinx driver');
    return { ...entity, driver: XILINX, options: entry.options };
  }
  const options = optionsOf(entry, pads, where);
  const { routes = [], restrictions = [] } = options.routing ?? {};
  const refusal = routeEndRefusal(entity, routes) ?? restrictionRefusal(entity, routes, restrictions);
  if (refusal) where.in('routing', 'routes').fail(refusal.reason);
  return { ...entity, options: options as unknown as JsonObject };
}
