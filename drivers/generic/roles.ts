/** What an entity or a pad is for, as far as a graph alone can tell. */
import type { EntityDescription, PadRef } from '../../events/board-description.js';
import type { BoardView } from '../../machines/driver/view.js';
import { range } from '../../machines/kit/numbers.js';
import { isEnabled } from '../../machines/media-device/graph.js';
import { linksOfPad } from '../../machines/media-device/lookup.js';
import { activeRoutes, isSinkPad, isSourcePad } from '../../machines/subdev/state.js';
import { busCodeName } from '../../uapi/bus-codes.js';
import { FUNCTION } from '../../uapi/media.js';

export interface PadStream extends PadRef {
  readonly stream: number;
}

const SOURCE_FUNCTIONS: readonly number[] = [
  FUNCTION.CAM_SENSOR,
  FUNCTION.ATV_DECODER,
  FUNCTION.DV_DECODER,
  FUNCTION.TUNER,
];
const I2C_CHIP = / \d+-00[0-9a-f]{2}\b/;
const RELAY = /^(max9\d{3}|ds90u[bh])|\btx[ab]$/i;
const PATTERN_GENERATOR = /tpg|test.?pattern/i;

/** A node for statistics, parameters or other data that is no image. */
export function isMetadataNode({ kind, name, devicePath = '' }: EntityDescription): boolean {
  return (
    kind === 'video' &&
    (/stat(s|istics)?\b|param|config|embedded|meta|histo\b/i.test(name) || /vbi|radio/.test(devicePath))
  );
}

export function isMetadataCode(code: number | undefined): boolean {
  return !!code && busCodeName(code).startsWith('META');
}

export function sinkPads(entity: EntityDescription): number[] {
  return range(entity.pads.length).filter((pad) => isSinkPad(entity, pad));
}

export function sourcePads(entity: EntityDescription): number[] {
  return range(entity.pads.length).filter((pad) => isSourcePad(entity, pad));
}

/** Whether it can give frames with nothing linked to it: a sensor, a decoder, a pattern generator or memory. */
export function makesFrames(entity: EntityDescription): boolean {
  const { name, kind } = entity;
  if (sourcePads(entity).length === 0 || isMetadataNode(entity)) return false;
  if (sinkPads(entity).length === 0 || SOURCE_FUNCTIONS.includes(entity.function)) return true;
  // Dumps call HDMI receivers "Unknown". Their sink pads stand for sockets.
  return kind === 'subdev' && ((I2C_CHIP.test(name) && !RELAY.test(name)) || PATTERN_GENERATOR.test(name));
}

export function hasRouting(view: BoardView, name: string): boolean {
  return view.entity(name).kind === 'subdev' && !!view.subdevOps(name).streams;
}

/** The sink pads that could feed a source pad of an entity without routing. */
export function possibleInputs(view: BoardView, { entity: name, pad }: PadRef): number[] {
  const entity = view.entity(name);
  const sinks = sinkPads(entity).filter(
    (sink) =>
      !linksOfPad(view.graph(), { entity: name, pad: sink }).some(({ source }) =>
        isMetadataNode(view.entity(source.entity)),
      ),
  );
  const sources = sourcePads(entity);
  // As many inputs as outputs are channels side by side.
  const channel = sinks.length === sources.length ? sinks[sources.indexOf(pad)] : undefined;
  return channel === undefined || entity.kind !== 'subdev' ? sinks : [channel];
}

/** The sink streams that a source stream comes from, as links and routes are now. */
export function inputsOf(view: BoardView, source: PadStream): PadStream[] {
  const { entity } = source;
  if (hasRouting(view, entity))
    return activeRoutes(view.subdev(entity).active)
      .filter((route) => route.source_pad === source.pad && route.source_stream === source.stream)
      .filter((route) => route.sink_pad !== route.source_pad)
      .map((route) => ({ entity, pad: route.sink_pad, stream: route.sink_stream }));
  const inputs = possibleInputs(view, source).map((pad) => ({ entity, pad, stream: 0 }));
  return inputs.length === 1
    ? inputs
    : inputs.filter((sink) => linksOfPad(view.graph(), sink).some(isEnabled));
}
