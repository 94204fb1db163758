import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import type { SubdevCall, SubdevOps } from '../../machines/driver/subdev-ops.js';
import { controlValue } from '../../machines/subdev/controls.js';
import { storedFormat } from '../../machines/subdev/state.js';
import { controlKeys, CONTROLS } from '../../machines/vsp1-entities/controls.js';
import { isSideways } from '../../machines/vsp1-entities/layout.js';
import { withOrientation } from '../../machines/vsp1-entities/memory-pads.js';
import type { PadTarget } from '../../machines/vsp1-entities/pad-rules.js';
import { initialState, PAD_RULES } from '../../machines/vsp1-entities/pads.js';
import { isTable, setTable } from '../../machines/vsp1-entities/tables.js';
import { deviceOf, nodeName, unitOf, type Unit } from '../../machines/vsp1-entities/unit.js';
import { refuse, type KernelError } from '../../uapi/errno.js';

const isRotated = ({ subdev }: SubdevCall): boolean => isSideways(controlValue(subdev, CONTROLS.rotation));

function rotate(
  call: SubdevCall,
  unit: Unit,
  degrees: number,
): ReturnType<NonNullable<SubdevOps['setControl']>> {
  const { view, state } = call;
  if (isSideways(degrees) === isRotated(call)) return {};
  const node = nodeName(deviceOf(view.board), unit);
  if (view.queue(node).bufferCount > 0)
    return refuse('EBUSY', `a turn to ${degrees} degrees swaps width and height, and "${node}" has buffers`);
  return { state: withOrientation(state, isSideways(degrees)) };
}

/** The bounds go once round the hue circle. The first area may begin before 0, that is, after the last. */
function hueAreaRefusal([first = 0, ...others]: readonly number[]): KernelError | undefined {
  const rise = (bounds: number[]): boolean => bounds.every((bound, at) => bound >= (bounds[at - 1] ?? 0));
  return rise([first, ...others]) || rise([...others, first])
    ? undefined
    : refuse('EINVAL', `the bounds of the hue areas must not decrease: ${[first, ...others].join(', ')}`);
}

export function vsp1Subdev(entity: EntityDescription, board: BoardDescription): SubdevOps {
  const device = deviceOf(board);
  const { generation } = device.variant;
  const unit = unitOf(device, entity.name);
  const rules = PAD_RULES[unit.type];
  const controls = controlKeys(unit, device.variant).map((key) => CONTROLS[key]);
  const on =
    <Ask, Answer>(rule: (target: PadTarget, ask: Ask) => Answer) =>
    (call: SubdevCall, ask: Ask): Answer =>
      rule({ unit, generation, state: call.state, rotated: isRotated(call) }, ask);
  const initial = initialState(unit, generation);
  return {
    initState: () => initial,
    getFormat: storedFormat,
    setFormat: on(rules.setFormat),
    enumCode: on(rules.enumCode),
    enumSize: on(rules.enumSize),
    ...(rules.getSelection && { getSelection: on(rules.getSelection) }),
    ...(rules.setSelection && { setSelection: on(rules.setSelection) }),
    ...(controls.length > 0 && { controls }),
    tryControl: (_call, _id, _value, payload) => (unit.type === 'hgt' ? hueAreaRefusal(payload) : undefined),
    setControl(call, id, value, payload) {
      if (id === CONTROLS.rotation.id) return rotate(call, unit, value);
      const { type } = unit;
      return isTable(type) && id === CONTROLS[type].id ? { tell: setTable(call.view, type, payload) } : {};
    },
  };
}
