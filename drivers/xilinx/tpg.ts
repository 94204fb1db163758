import { LOG } from '../../events/address.js';
import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import { InputError } from '../../events/input-error.js';
import { changeControl, keep } from '../../machines/driver/steps.js';
import type { PadOp, SizeAsk, SubdevCall, SubdevOps } from '../../machines/driver/subdev-ops.js';
import type { Plan } from '../../machines/kit/job.js';
import type { Size } from '../../machines/kit/rect.js';
import { isDataLink } from '../../machines/media-device/graph.js';
import { controlValue } from '../../machines/subdev/controls.js';
import { busFormatOf, configOf, isSinkPad, stateOfPads, storedFormat } from '../../machines/subdev/state.js';
import { COLORSPACE, FIELD } from '../../uapi/colour.js';
import { WHICH } from '../../uapi/subdev.js';
import { enumCode, enumSize } from './enumerate.js';
import { BAYER_FORMATS, clampedSize, formatByCode, formatOfPort } from './formats.js';
import { clearOrSet, CONTROL, type Registers } from './registers.js';
import { FIXED_CONTROLS, PASSTHROUGH, patternControl, withControl, type Offer } from './tpg-controls.js';

/** The driver reads its first size from the core. */
const SYNTHESISED_SIZE = { width: 1920, height: 1080 };
const BAYER_PHASE_OFF = 4;

const registersOf = ({ subdev }: SubdevCall): Registers => subdev.kept as Registers;
const activeSize = ({ width, height }: Size): number => (height << 16) | width;

function bayerPhase(code: number): number {
  const phase = BAYER_FORMATS.findIndex((format) => format === formatByCode(code));
  return phase < 0 ? BAYER_PHASE_OFF : phase;
}

const isBayer = (code: number): boolean => bayerPhase(code) !== BAYER_PHASE_OFF;

/** The driver has no active state to look in, and unlike the shared helper it does not refuse first. */
const enumSizeUnchecked: PadOp<SizeAsk> = (call, ask) => {
  if (ask.which !== WHICH.ACTIVE || ask.index > 0) return enumSize(call, ask);
  const reason = `VIDIOC_SUBDEV_ENUM_FRAME_SIZE on the active state of "${call.entity.name}" crashes Linux 6.12`;
  return { tell: [{ target: LOG, message: { type: 'violation', data: { rule: 'kernel-crash', reason } } }] };
};

/** A running generator cannot switch between its input and its patterns. */
function switchPlan(call: SubdevCall, idle: Offer, enable: boolean): Plan {
  const { name } = call.entity;
  const { format } = configOf(call.state, 0);
  const passthrough = controlValue(call.subdev, patternControl(idle)) === PASSTHROUGH;
  const { id, minimum, maximum, step, defaultValue, menu } = patternControl(
    enable ? { passthrough, patterns: !passthrough } : idle,
  );
  const registers = enable
    ? {
        ...clearOrSet(registersOf(call), 'CONTROL', CONTROL.SW_ENABLE | CONTROL.REG_UPDATE, true),
        ACTIVE_SIZE: activeSize(format),
        BAYER_PHASE: passthrough ? BAYER_PHASE_OFF : bayerPhase(format.code),
      }
    : clearOrSet(registersOf(call), 'CONTROL', CONTROL.SW_ENABLE, false);
  return [
    { tell: keep(name, registers) },
    { tell: changeControl(name, { id, range: { minimum, maximum, step, defaultValue, menu } }) },
  ];
}

export function tpg(entity: EntityDescription, board: BoardDescription): SubdevOps {
  const directions = entity.pads.map((_, pad) => (isSinkPad(entity, pad) ? 'sink' : 'source')).join();
  if (directions !== 'source' && directions !== 'sink,source')
    throw new InputError('a Xilinx test pattern generator has the pads [source] or [sink, source]');
  const { code } = formatOfPort(entity.options ?? {});
  const initial = busFormatOf({ ...SYNTHESISED_SIZE, code, field: FIELD.NONE, colorspace: COLORSPACE.SRGB });
  const hasInput = board.links.some((link) => isDataLink(link) && link.sink.entity === entity.name);
  const idle = { passthrough: hasInput, patterns: true };
  const controls = [...FIXED_CONTROLS, patternControl(idle)];
  return {
    controls,
    kept: controls.reduce<Registers>(
      (registers, { id, defaultValue }) => withControl(registers, id, defaultValue),
      {
        ACTIVE_SIZE: activeSize(SYNTHESISED_SIZE),
      },
    ),
    initState: () => stateOfPads(entity.pads.length, () => ({ format: initial })),
    enumCode,
    enumSize: enumSizeUnchecked,
    getFormat: storedFormat,
    setFormat(call, ask) {
      if (ask.pad > 0) return storedFormat(call, ask);
      const before = configOf(call.state, 0).format;
      const reordered = isBayer(code) && isBayer(ask.format.code) && { code: ask.format.code };
      const format = { ...before, ...clampedSize(ask.format), ...reordered };
      return { out: { format }, state: stateOfPads(entity.pads.length, () => ({ format })) };
    },
    setControl: (call, id, value) => ({ kept: withControl(registersOf(call), id, value) }),
    sStream: (call, enable) => switchPlan(call, idle, enable),
  };
}
