import { CTRL_FLAG, CTRL_TYPE } from '../../uapi/controls.js';
import { isError } from '../../uapi/errno.js';
import type { SubdevCall } from '../driver/subdev-ops.js';
import { menuItem, storedValue } from './control-values.js';
import { controlsOf, hasFlag, type ControlSpec } from './controls.js';

const NOTED_FLAGS = ['INACTIVE', 'GRABBED', 'VOLATILE'] as const;

/** Of an array, only the first element is shown. */
function valueText(control: ControlSpec, elements: readonly number[]): string {
  const [first = 0, second = 0] = elements;
  if (control.type === CTRL_TYPE.STRING) return Buffer.from(elements).toString();
  if (control.type === CTRL_TYPE.BOOLEAN) return String(!!first);
  if (control.type === CTRL_TYPE.BITMASK) return `0x${(first >>> 0).toString(16).padStart(8, '0')}`;
  if (control.type === CTRL_TYPE.AREA) return `${first}x${second}`;
  return String(menuItem(control, first) ?? first);
}

/** v4l2_ctrl_subdev_log_status(), for `logStatus`: a line for each control, in the driver's order. */
export function controlStatus({ view, subdev }: SubdevCall): string[] {
  const controls = controlsOf(view, subdev);
  if (isError(controls)) return [];
  return (view.subdevOps(subdev.name).controls ?? []).flatMap(({ id }) => {
    const control = controls.find((candidate) => candidate.id === id);
    if (!control || hasFlag(control, CTRL_FLAG.DISABLED | CTRL_FLAG.WRITE_ONLY)) return [];
    const words = [
      ...(control.dims ? [control.dims.map((size) => `[${size}]`).join('')] : []),
      valueText(control, [storedValue(subdev, control)].flat()),
      ...NOTED_FLAGS.filter((flag) => hasFlag(control, CTRL_FLAG[flag])).map((flag) => flag.toLowerCase()),
    ];
    return `${subdev.name}: ${control.name}: ${words.join(' ')}`;
  });
}
