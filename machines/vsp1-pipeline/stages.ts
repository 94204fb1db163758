/** Reads what user space has set up into the form that the register writers take. */
import { must } from '../../events/json.js';
import type { BuiltPipeline } from '../../events/messages/vsp1.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';
import { findPixelFormat } from '../../uapi/vsp1-formats.js';
import { nextAllocation } from '../body-pool/bus-memory.js';
import type { BoardView } from '../driver/view.js';
import { reportViolation, sendAll, type Port } from '../kit/port.js';
import { padText } from '../media-device/graph.js';
import { configOf } from '../subdev/state.js';
import { settingsOf } from '../vsp1-entities/controls.js';
import type { Layout, Stage, Surface } from '../vsp1-entities/layout.js';
import { linkRecord } from '../vsp1-entities/links.js';
import { divisionByZero } from '../vsp1-entities/statistics-pads.js';
import { deviceOf, entityName, isHistogram, nodeName, unitOf, type Unit } from '../vsp1-entities/unit.js';
import { linkedSink } from './build.js';

const PREMULTIPLIED_ALPHA = 1;
/** No buffer exists, so each node's get made-up bus addresses: 256 MiB a node, each plane on a new page. */
const [FIRST_INPUT, FIRST_OUTPUT, NODE_SPAN] = [0x50000000, 0xa0000000, 0x10000000];

function planeAddresses({ type, index }: Unit, format: VideoFormat, buffer: number): number[] {
  const planes = format.plane_fmt.slice(0, format.num_planes);
  const bytesOf = (count: number): number =>
    planes.slice(0, count).reduce((sum, { sizeimage }) => nextAllocation(sum, sizeimage), 0);
  const start =
    (type === 'rpf' ? FIRST_INPUT : FIRST_OUTPUT) + index * NODE_SPAN + buffer * bytesOf(planes.length);
  return planes.map((_, plane) => (start + bytesOf(plane)) >>> 0);
}

function surfaceOf(view: BoardView, unit: Unit, buffer: number): Surface {
  const device = deviceOf(view.board);
  const { format } = view.queue(nodeName(device, unit));
  const [luma, chroma] = format.plane_fmt;
  return {
    width: format.width,
    height: format.height,
    format: must(findPixelFormat(device.variant.generation, format.pixelformat), 'pixel format'),
    strides: [luma?.bytesperline ?? 0, chroma?.bytesperline ?? 0],
    premultiplied: !!(format.flags & PREMULTIPLIED_ALPHA),
    addresses: planeAddresses(unit, format, buffer),
  };
}

/** The stage with its controls as they are now, and with this buffer. */
export function refreshed(view: BoardView, stage: Omit<Stage, 'settings'>, buffer = 0): Stage {
  const device = deviceOf(view.board);
  const { unit } = stage;
  const settings = settingsOf(unit, device.variant, view.subdev(entityName(device, unit)));
  return unit.type === 'rpf' || unit.type === 'wpf'
    ? { ...stage, settings, surface: surfaceOf(view, unit, buffer) }
    : { ...stage, settings };
}

function routeOf(port: Port, unit: Unit): Pick<Stage, 'sink' | 'sampled'> {
  const { view } = port;
  const device = deviceOf(view.board);
  const entity = entityName(device, unit);
  const { sinks, sources } = linkRecord(view);
  if (unit.type === 'wpf') return {};
  if (isHistogram(unit))
    return { sampled: unitOf(device, must(sources[padText({ entity, pad: 0 })], 'source')) };
  const sink = sinks[entity] ?? linkedSink(view, unit);
  if (!sinks[entity])
    reportViolation(
      port,
      'null-sink',
      sink
        ? `the driver forgot that "${entity}" feeds ${padText(sink)} when another of its links was disabled or refused, and follows a null pointer; disable this link and enable it again`
        : `"${entity}" is in the pipeline but feeds no unit, and the driver follows a null pointer`,
    );
  return sink ? { sink: { unit: unitOf(device, sink.entity), pad: sink.pad } } : {};
}

export function stagesOf(port: Port, { units, layers }: BuiltPipeline): Stage[] {
  const { view } = port;
  const device = deviceOf(view.board);
  return units.map((name) => {
    const entity = `${device.name} ${name}`;
    const [unit, state, layer] = [unitOf(device, entity), view.subdev(entity).active, layers[name]];
    if (isHistogram(unit)) sendAll(port, divisionByZero(unit, configOf(state, 0).compose));
    return refreshed(view, { unit, state, ...routeOf(port, unit), ...(layer !== undefined && { layer }) });
  });
}

export function layoutOf(
  view: BoardView,
  { inputs, output, blender, scaler }: BuiltPipeline,
  stages: readonly Stage[],
): Layout {
  const named = (name: string): Stage =>
    must(
      stages.find(({ unit }) => unit.name === name),
      name,
    );
  return {
    variant: deviceOf(view.board).variant,
    stages,
    inputs: inputs.map(named),
    output: named(output),
    ...(blender && { blender: named(blender) }),
    ...(scaler && { scaler: { unit: named(scaler.unit).unit, input: named(scaler.input).unit } }),
  };
}
