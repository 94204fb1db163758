import { CID_PRIVATE_BASE, CTRL_FLAG, CTRL_ID_MASK, CTRL_TYPE } from '../../uapi/controls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import type { IoctlContext, IoctlTable } from '../kit/ioctl-table.js';
import type { SubdevContext } from './context.js';
import { readValue, withValue } from './control-changes.js';
import { elementBytes, elementCount, fittedValue, menuItem } from './control-values.js';
import { controlValue, findControl, hasFlag, isPlain, type ControlSpec } from './controls.js';

const WITH_32_BIT_RANGE: readonly number[] = [
  CTRL_TYPE.INTEGER,
  CTRL_TYPE.BOOLEAN,
  CTRL_TYPE.MENU,
  CTRL_TYPE.INTEGER_MENU,
  CTRL_TYPE.STRING,
  CTRL_TYPE.BITMASK,
];

function findPlainControl(
  { context, port }: IoctlContext<SubdevContext>,
  id: number,
): ControlSpec | KernelError {
  const control = findControl(port.view, context, id & CTRL_ID_MASK);
  if (isError(control) || isPlain(control)) return control;
  return refuse('EINVAL', `"${control.name}" needs the extended control calls`);
}

function heading(
  { id, type, name, flags = 0 }: ControlSpec,
  asked: number,
): { id: number; type: number; name: string; flags: number } {
  const alias = asked & CTRL_ID_MASK;
  return { id: alias >= CID_PRIVATE_BASE ? alias : id, type, name: name.slice(0, 31), flags };
}

export const controlIoctls: IoctlTable<SubdevContext> = {
  VIDIOC_QUERYCTRL({ context, port }, ask) {
    const control = findControl(port.view, context, ask.id);
    if (isError(control)) return control;
    const shown = (value: number): number => (WITH_32_BIT_RANGE.includes(control.type) ? value | 0 : 0);
    return {
      out: {
        ...heading(control, ask.id),
        minimum: shown(control.minimum),
        maximum: shown(control.maximum),
        step: shown(control.step),
        default_value: shown(control.defaultValue),
      },
    };
  },

  VIDIOC_QUERY_EXT_CTRL({ context, port }, ask) {
    const control = findControl(port.view, context, ask.id);
    if (isError(control)) return control;
    const { minimum, maximum, step, defaultValue, dims = [] } = control;
    const shape = { elem_size: elementBytes(control), elems: elementCount(control), nr_of_dims: dims.length };
    return {
      out: {
        ...heading(control, ask.id),
        minimum,
        maximum,
        step,
        default_value: defaultValue,
        ...shape,
        dims,
      },
    };
  },

  VIDIOC_QUERYMENU({ context, port }, { id, index }) {
    const control = findControl(port.view, context, id & CTRL_ID_MASK);
    if (isError(control)) return control;
    const item = menuItem(control, index);
    if (item === undefined) return refuse('EINVAL', `"${control.name}" has no menu item ${index}`);
    return {
      out: { id, index, ...(typeof item === 'string' ? { name: item.slice(0, 31) } : { value: item }) },
    };
  },

  VIDIOC_G_CTRL(call, { id }) {
    const control = findPlainControl(call, id);
    if (isError(control)) return control;
    if (hasFlag(control, CTRL_FLAG.WRITE_ONLY)) return refuse('EACCES', `"${control.name}" cannot be read`);
    const value = readValue(call.port.view, call.context, control);
    return isError(value) ? value : { out: { id, value: Number(value) | 0 } };
  },

  VIDIOC_S_CTRL(call, ask) {
    const control = findPlainControl(call, ask.id);
    if (isError(control)) return control;
    if (hasFlag(control, CTRL_FLAG.READ_ONLY)) return refuse('EACCES', `"${control.name}" is read-only`);
    const value = fittedValue(control, ask.value);
    const update = isError(value) ? value : withValue(call.port, call.context, control, value, call);
    return isError(update) ? update : { out: { id: ask.id, value: controlValue(update, control) }, update };
  },
};
