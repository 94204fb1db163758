import type { SubdevState } from '../../events/board-description.js';
import { isError, type KernelError } from '../../uapi/errno.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';
import type { PadAnswer } from '../driver/subdev-ops.js';
import { range } from '../kit/numbers.js';
import { busFormatOf, stateOfPads } from '../subdev/state.js';
import { blenderPads } from './blender-pads.js';
import { memoryPads } from './memory-pads.js';
import {
  AHSV,
  ARGB,
  AYUV,
  followsSink,
  listedCode,
  MAX_SIZE,
  type PadRules,
  type PadTarget,
} from './pad-rules.js';
import { sruPads, udsPads } from './scaler-pads.js';
import { hgoPads, hgtPads, uifPads } from './statistics-pads.js';
import type { Unit, UnitType } from './unit.js';

const tablePads = followsSink([ARGB, AHSV, AYUV], [4, MAX_SIZE]);

function converterPads(from: number, to: number): PadRules {
  return {
    ...followsSink([from], [4, MAX_SIZE], to),
    enumCode: ({ unit }, { pad, index }) => listedCode(unit, [pad === 0 ? from : to], index),
  };
}

export const PAD_RULES: Readonly<Record<UnitType, PadRules>> = {
  brs: blenderPads,
  bru: blenderPads,
  clu: tablePads,
  hgo: hgoPads,
  hgt: hgtPads,
  hsi: converterPads(AHSV, ARGB),
  hst: converterPads(ARGB, AHSV),
  lif: followsSink([ARGB, AYUV], [2, MAX_SIZE]),
  lut: tablePads,
  rpf: memoryPads,
  sru: sruPads,
  uds: udsPads,
  uif: uifPads,
  wpf: memoryPads,
};

function after(target: PadTarget, answer: PadAnswer<unknown> | KernelError | undefined): PadTarget {
  if (isError(answer)) throw new Error(answer.reason);
  return { ...target, state: answer?.state ?? target.state };
}

export function withFormat(target: PadTarget, pad: number, format: Partial<BusFormat>): PadTarget {
  return after(target, PAD_RULES[target.unit.type].setFormat(target, { pad, format: busFormatOf(format) }));
}

export function withSelection(target: PadTarget, pad: number, which: number, r: Rect): PadTarget {
  return after(target, PAD_RULES[target.unit.type].setSelection?.(target, { pad, target: which, r }));
}

/** The driver sets an empty format on each sink pad. A blender's source is left at 0x0. */
export function initialState(unit: Unit, generation: number, rotated = false): SubdevState {
  const empty: PadTarget = { unit, generation, rotated, state: stateOfPads(unit.sourcePad + 1, () => ({})) };
  return range(unit.sourcePad).reduce((target, pad) => withFormat(target, pad, {}), empty).state;
}
