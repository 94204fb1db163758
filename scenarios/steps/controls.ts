import * as z from 'zod';
import { InputError } from '../../events/input-error.js';
import type { BoardView } from '../../machines/driver/view.js';
import { bytesOfPayload, payloadBytes, payloadOfBytes } from '../../machines/subdev/control-values.js';
import { hasPayload, isPlain, type ControlSpec } from '../../machines/subdev/controls.js';
import { suggestion } from '../../events/nearest.js';
import { CTRL_TYPE, optionName } from '../../uapi/controls.js';
import { isError } from '../../uapi/errno.js';
import type { ExtControl } from '../../uapi/ioctls/controls.js';
import { u32 } from '../fields.js';
import { subdevName } from './calls.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

type Value = number | string | readonly number[];
/** An id that the driver does not have is still asked for, so that a scenario can expect EINVAL. */
type Named = { readonly id: number; readonly spec?: ControlSpec };

export function controlNamed(view: BoardView, entity: string, control: string | number): Named {
  const controls = view.subdevOps(entity).controls ?? [];
  if (typeof control === 'number') return { id: control, spec: controls.find(({ id }) => id === control) };
  const spec = controls.find(({ name }) => optionName(name) === optionName(control));
  if (spec) return { id: spec.id, spec };
  const hint = suggestion(
    control,
    controls.map(({ name }) => optionName(name)),
  );
  throw new InputError(`"${entity}" has no control "${control}"${hint}`);
}

/** A menu's item may go by its name. */
function numberOf(spec: ControlSpec | undefined, value: Value): number {
  if (typeof value === 'number') return value;
  const items = spec?.menu ?? [];
  const index = items.findIndex(
    (item) => item && typeof value === 'string' && optionName(item) === optionName(value),
  );
  if (index >= 0) return index;
  const choices = items
    .filter(Boolean)
    .map((item) => `"${item}"`)
    .join(', ');
  throw new InputError(
    `this control takes a number${choices && ` or one of ${choices}`}, not ${JSON.stringify(value)}`,
  );
}

function extItem(spec: ControlSpec, value: Value | undefined): ExtControl {
  const { id, type, name } = spec;
  if (!hasPayload(spec)) return { id, size: 0, value64: numberOf(spec, value ?? 0) };
  if (value === undefined) return { id, size: payloadBytes(spec) };
  const isText = type === CTRL_TYPE.STRING;
  if (typeof value === 'number' || isText !== (typeof value === 'string'))
    throw new InputError(
      `"${name}" takes ${isText ? 'text' : 'a list of numbers'}, not ${JSON.stringify(value)}`,
    );
  const ptr = bytesOfPayload(spec, typeof value === 'string' ? [...Buffer.from(value)] : value);
  return { id, size: Math.max(ptr.length, isText ? payloadBytes(spec) : 0), ptr };
}

function extValue(spec: ControlSpec, { value64, ptr = [] }: Partial<ExtControl>): Value {
  if (!hasPayload(spec)) return Number(value64);
  return spec.type === CTRL_TYPE.STRING
    ? Buffer.from(ptr.slice(0, -1)).toString()
    : payloadOfBytes(spec, ptr, ptr.length);
}

const settings = z.strictObject({
  entity: z.string(),
  name: z.union([z.string(), u32]).describe('As v4l2-ctl names it, or its id'),
  value: z
    .union([z.int(), z.boolean().transform(Number), z.string(), z.array(z.int())])
    .optional()
    .describe(
      "A number, true or false, a menu's item, text or an array's elements. Left out, the control is only read",
    ),
});

function control(
  { client, note }: StepContext,
  { entity: asked, name, value }: z.infer<typeof settings>,
): StepOutcome {
  const entity = subdevName(client.board.view, asked);
  const { id, spec } = controlNamed(client.board.view, entity, name);
  const ended = (given: Value | undefined, held: Value): StepOutcome => {
    if (given !== undefined && String(held) !== String(given))
      note(`the driver adjusted what was asked: ${name} of "${entity}" is ${held}, not ${given}`);
    return { out: { id, value: held } };
  };
  if (!spec || isPlain(spec)) {
    const number = value === undefined ? value : numberOf(spec, value);
    const out = client.ioctl(entity, value === undefined ? 'VIDIOC_G_CTRL' : 'VIDIOC_S_CTRL', {
      id,
      value: number,
    });
    return isError(out) ? out : ended(number, out.value);
  }
  const ask = { count: 1, controls: [extItem(spec, value)] };
  const out = client.ioctl(entity, value === undefined ? 'VIDIOC_G_EXT_CTRLS' : 'VIDIOC_S_EXT_CTRLS', ask);
  return isError(out) ? out : ended(value, extValue(spec, out.controls?.[0] ?? {}));
}

export const CONTROL_STEPS: StepKinds = {
  control: stepKind(settings.describe("Sets or reads a sub-device's control"), control),
};
