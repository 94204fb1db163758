import type { SubdevOps } from '../../machines/driver/subdev-ops.js';
import { stateOfPads, withConfig } from '../../machines/subdev/state.js';
import { FIELD } from '../../uapi/colour.js';
import { streamingRefusal, usualControlOps } from '../usual-ops.js';
import { IMAGE_OPS } from './common.js';
import { SENSOR_CONTROLS } from './controls.js';
import {
  ALL_CODES,
  DEFAULT_FORMAT,
  enumerations,
  fittedColorimetry,
  fittedSize,
  mapOfCode,
} from './formats.js';

export const sensor: SubdevOps = {
  ...IMAGE_OPS,
  ...usualControlOps(SENSOR_CONTROLS),
  ...enumerations(
    () => ALL_CODES,
    (code) => !!mapOfCode(code),
  ),
  initState: () => stateOfPads(1, () => ({ format: DEFAULT_FORMAT })),
  setFormat(call, { which, format: asked }) {
    const format = {
      ...asked,
      ...fittedSize(asked),
      ...fittedColorimetry(asked),
      code: mapOfCode(asked.code) ? asked.code : DEFAULT_FORMAT.code,
      field: asked.field === FIELD.ANY || asked.field === FIELD.ALTERNATE ? FIELD.NONE : asked.field,
    };
    return (
      streamingRefusal(call, which) ?? { out: { format }, state: withConfig(call.state, 0, 0, { format }) }
    );
  },
};
