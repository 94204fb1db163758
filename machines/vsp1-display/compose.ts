/** Sets the formats along a display pipeline, through the same pad rules that user space meets on other devices. */
import type { SubdevState } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import type { Framebuffer, Plane } from '../../events/messages/vsp1.js';
import { TARGET } from '../../uapi/subdev.js';
import { findPixelFormat } from '../../uapi/vsp1-formats.js';
import { type Size } from '../kit/rect.js';
import { quotient, type Layout, type Stage, type Surface } from '../vsp1-entities/layout.js';
import { ARGB, formatAt, type PadTarget } from '../vsp1-entities/pad-rules.js';
import { initialState, withFormat, withSelection } from '../vsp1-entities/pads.js';
import { findUnit, type Device, type Unit } from '../vsp1-entities/unit.js';
import type { DisplayContext } from './context.js';

const probedStates = new WeakMap<Unit, SubdevState>();

/** Every format that matters is set again for each list, so none need be kept from the last. */
function fresh({ variant: { generation } }: Device, unit: Unit): PadTarget {
  let state = probedStates.get(unit);
  if (!state) probedStates.set(unit, (state = initialState(unit, generation)));
  return { unit, generation, state };
}

/** The WPF's format passed on to the LIF. Its size is the mode's, if the units can take that. */
export function outputOf(
  device: Device,
  index: number,
  { width, height }: Size,
): [wpf: PadTarget, lif: PadTarget] {
  const own = (type: Unit['type']): PadTarget => fresh(device, must(findUnit(device, type, index), type));
  const wpf = withFormat(own('wpf'), 0, { width, height, code: ARGB });
  return [wpf, withFormat(own('lif'), 0, formatAt(wpf.state, 1))];
}

/** The display driver gives one pitch, and the chroma planes' follows from it. */
function surfaceOf(
  { variant }: Device,
  { pixelformat, pitch, addresses }: Framebuffer,
  premultiplied = false,
): Surface {
  const format = must(findPixelFormat(variant.generation, pixelformat), 'pixel format');
  const strides = [pitch, format.bits.length === 3 ? quotient(pitch, format.hsub) : pitch] as const;
  return { width: 0, height: 0, format, strides, premultiplied, addresses };
}

/** The RPF crops the plane, and converts it to RGB for blending. */
function inputStage(device: Device, unit: Unit, plane: Plane, sink: Stage['sink'], layer: number): Stage {
  const { left, top, width, height } = plane.source;
  const surface = surfaceOf(device, plane, plane.premultiplied);
  const whole = withFormat(fresh(device, unit), 0, {
    width: left + width,
    height: top + height,
    code: surface.format.busCode,
  });
  const { state } = withFormat(withSelection(whole, 0, TARGET.CROP, plane.source), 1, { code: ARGB });
  return { unit, state, settings: { alpha: plane.alpha }, sink, surface, layer };
}

/** The stages of the members that stay. `inputs` go from the bottom up. */
export function composed(
  device: Device,
  display: DisplayContext,
  stacked: readonly Unit[],
  writeback?: Framebuffer,
): Layout {
  const { index, planes, crc, members, leaving } = display;
  const [mode, blenderUnit] = [must(display.mode, 'mode'), must(display.blender, 'blender')];
  const uif = findUnit(device, 'uif', index);
  const others: Stage[] = [];
  /** Puts the UIF between a stage and its sink. */
  const tapped = (stage: Stage, isTapped: boolean): Stage => {
    if (!isTapped || !uif) return stage;
    const { state } = withFormat(fresh(device, uif), 0, formatAt(stage.state, stage.unit.sourcePad));
    others.push({ unit: uif, state, settings: {}, sink: stage.sink });
    return { ...stage, sink: { unit: uif, pad: 0 } };
  };

  let blending = withFormat(fresh(device, blenderUnit), blenderUnit.sourcePad, {
    width: mode.width,
    height: mode.height,
  });
  const inputs = stacked.slice(0, blenderUnit.sourcePad).map((unit, pad) => {
    const plane = must(planes[unit.index], 'plane');
    const stage = inputStage(device, unit, plane, { unit: blenderUnit, pad }, pad);
    const place = { ...plane.source, left: plane.left, top: plane.top };
    blending = withSelection(withFormat(blending, pad, formatAt(stage.state, 1)), pad, TARGET.COMPOSE, place);
    return tapped(stage, crc === pad);
  });
  const [wpf, lif] = outputOf(device, index, mode);
  const blender = tapped(
    { unit: blenderUnit, state: blending.state, settings: {}, sink: { unit: wpf.unit, pad: 0 } },
    crc === 'output',
  );
  const output = {
    unit: wpf.unit,
    state: wpf.state,
    settings: {},
    surface: writeback && surfaceOf(device, writeback),
  };
  const all = [...inputs, blender, output, { unit: lif.unit, state: lif.state, settings: {} }, ...others];
  const stages = members
    .filter(({ name }) => !leaving.includes(name))
    .map(({ name }) =>
      must(
        all.find(({ unit }) => unit.name === name),
        name,
      ),
    );
  return {
    variant: device.variant,
    stages,
    inputs,
    output,
    blender,
    interlaced: mode.interlaced,
    writesBack: !!writeback,
  };
}
