import { must } from '../../events/json.js';
import type { SubdevOps } from '../../machines/driver/subdev-ops.js';
import { stateOfPads } from '../../machines/subdev/state.js';
import { FUNCTION } from '../../uapi/media.js';
import type { Family } from '../family.js';
import { usualControlOps } from '../usual-ops.js';
import { VIMC_BOARD } from './board.js';
import { capture } from './capture.js';
import { LENS_CONTROLS } from './controls.js';
import { debayer } from './debayer.js';
import { scaler } from './scaler.js';
import { sensor } from './sensor.js';

const BY_FUNCTION: Readonly<Record<number, SubdevOps>> = {
  [FUNCTION.CAM_SENSOR]: sensor,
  [FUNCTION.PROC_VIDEO_PIXEL_ENC_CONV]: debayer,
  [FUNCTION.PROC_VIDEO_SCALER]: scaler,
  [FUNCTION.LENS]: { ...usualControlOps(LENS_CONTROLS), initState: () => stateOfPads(0, () => ({})) },
};

export const vimc: Family = {
  drivers: [
    {
      name: 'vimc',
      subdev: (entity) => must(BY_FUNCTION[entity.function], `a vimc sub-device like "${entity.name}"`),
      video: capture,
    },
  ],
  boards: [VIMC_BOARD],
};
