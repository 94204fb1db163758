/** Finds the pipeline that a video node belongs to, and checks that the hardware can run it. */
import type { PadRef } from '../../events/board-description.js';
import type { BuiltPipeline } from '../../events/messages/vsp1.js';
import type { BoardView } from '../driver/view.js';
import { isEnabled } from '../media-device/graph.js';
import { linksOfEntity, linksOfPad } from '../media-device/lookup.js';
import type { Fault } from '../pipeline/fault.js';
import { deviceOf, entityName, isBlender, isHistogram, unitOf, type Unit } from '../vsp1-entities/unit.js';

/** Every unit that enabled links join to the node, each after all that lie beyond it, as media_graph_walk gives them. */
function connectedUnits(view: BoardView, node: string): Unit[] {
  const seen = new Set<string>();
  const visit = (entity: string): Unit[] => {
    if (seen.has(entity)) return [];
    seen.add(entity);
    const beyond = linksOfEntity(view.graph(), entity)
      .filter(isEnabled)
      .flatMap(({ source, sink }) => visit(source.entity === entity ? sink.entity : source.entity));
    return view.entity(entity).kind === 'subdev' ? [...beyond, unitOf(deviceOf(view.board), entity)] : beyond;
  };
  return visit(node);
}

/** Where the graph takes the unit's output, histograms aside. */
export function linkedSink(view: BoardView, unit: Unit): PadRef | undefined {
  const device = deviceOf(view.board);
  return linksOfPad(view.graph(), { entity: entityName(device, unit), pad: unit.sourcePad }).find(
    (link) => isEnabled(link) && !isHistogram(unitOf(device, link.sink.entity)),
  )?.sink;
}

function refusal(view: BoardView, unit: Unit, problem: string): Fault {
  const entity = entityName(deviceOf(view.board), unit);
  return {
    errno: 'EPIPE',
    reason: `"${entity}" ${problem}`,
    kind: 'driver',
    pad: { entity, pad: unit.sourcePad },
  };
}

/** Follows one RPF's image to the WPF. */
function withBranch(view: BoardView, before: BuiltPipeline, input: Unit): BuiltPipeline | Fault {
  let built = before;
  let blender: Unit | undefined;
  const passed = new Set<Unit>();
  for (let from = input; ;) {
    const sink = linkedSink(view, from);
    if (!sink)
      return refusal(
        view,
        from,
        `has no enabled link onward, so the image of ${input.name} never reaches ${built.output}`,
      );
    const unit = unitOf(deviceOf(view.board), sink.entity);
    if (unit.type === 'wpf')
      return unit.name === built.output
        ? built
        : refusal(
            view,
            from,
            `feeds ${unit.name}, but the pipeline ends at ${built.output}: it can have only one WPF`,
          );
    if (passed.has(unit)) return refusal(view, from, `feeds ${unit.name} again: the links form a loop`);
    passed.add(unit);
    if (isBlender(unit)) {
      if (blender) return refusal(view, unit, `follows ${blender.name}, and blenders cannot be chained`);
      blender = unit;
      built = { ...built, layers: { ...built.layers, [input.name]: sink.pad } };
    }
    if (unit.type === 'uds') {
      if (built.scaler)
        return refusal(
          view,
          unit,
          `would scale ${input.name}, but ${built.scaler.unit} already scales an image, and the driver takes one path through one UDS`,
        );
      built = { ...built, scaler: { unit: unit.name, input: (blender ?? input).name } };
    }
    from = unit;
  }
}

export function buildPipeline(view: BoardView, node: string): BuiltPipeline | Fault {
  const units = connectedUnits(view, node);
  const inputs = units.filter(({ type }) => type === 'rpf').sort((a, b) => a.index - b.index);
  const output = units.findLast(({ type }) => type === 'wpf');
  const own = unitOf(deviceOf(view.board), node);
  if (inputs.length === 0) return refusal(view, own, 'has no input: no enabled links lead to it from an RPF');
  if (!output) return refusal(view, own, 'has no output: no enabled links lead from it to a WPF');
  const blender = units.findLast(isBlender);
  const found: BuiltPipeline = {
    units: units.map(({ name }) => name),
    inputs: inputs.map(({ name }) => name),
    output: output.name,
    ...(blender && { blender: blender.name }),
    layers: {},
  };
  return inputs.reduce<BuiltPipeline | Fault>(
    (built, input) => ('errno' in built ? built : withBranch(view, built, input)),
    found,
  );
}
