import * as z from 'zod';
import { InputError } from '../../events/input-error.js';
import type { BoardView } from '../../machines/driver/view.js';
import { resolveEntity } from '../../media-ctl/names.js';
import { suggestion } from '../../media-ctl/nearest.js';
import { isError } from '../../uapi/errno.js';
import { stepKind, u32, type StepKinds } from './step.js';

/** "Horizontal Flip" is horizontal_flip to v4l2-ctl. */
function optionName(name: string): string {
  return name
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean)
    .join('_');
}

function controlId(view: BoardView, entity: string, control: string | number): number {
  if (typeof control === 'number') return control;
  const controls = view.subdevOps(entity).controls ?? [];
  const found = controls.find(({ name }) => optionName(name) === optionName(control));
  if (found) return found.id;
  throw new InputError(
    `"${entity}" has no control "${control}"${suggestion(
      control,
      controls.map(({ name }) => optionName(name)),
    )}`,
  );
}

const settings = z.strictObject({
  entity: z.string(),
  name: z.union([z.string(), u32]).describe('As v4l2-ctl names it, or its id'),
  value: z.int32().optional().describe('Left out, the control is only read'),
});

export const CONTROL_STEPS: StepKinds = {
  control: stepKind(
    settings.describe("Sets or reads a sub-device's control"),
    ({ client, note }, { entity: spec, name, value }) => {
      const entity = resolveEntity(client.board.view, spec, 'subdev').name;
      const id = controlId(client.board.view, entity, name);
      const out = client.ioctl(entity, value === undefined ? 'VIDIOC_G_CTRL' : 'VIDIOC_S_CTRL', {
        id,
        value,
      });
      if (isError(out)) return out;
      if (value !== undefined && out.value !== value)
        note(`the driver adjusted what was asked: ${name} of "${entity}" is ${out.value}, not ${value}`);
      return { out };
    },
  ),
};
