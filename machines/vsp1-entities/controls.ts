import { CID, CTRL_FLAG, CTRL_TYPE } from '../../uapi/controls.js';
import type { Variant } from '../../uapi/vsp1-variants.js';
import type { SubdevContext } from '../subdev/context.js';
import { controlPayload } from '../subdev/control-values.js';
import { controlValue, type ControlSpec } from '../subdev/controls.js';
import type { Settings } from './layout.js';
import type { Unit } from './unit.js';

/** Each unit numbers its own controls from here. */
const OWN = 0x981901;
const CHANGES_LAYOUT = { flags: CTRL_FLAG.MODIFY_LAYOUT };

function control(
  id: number,
  name: string,
  type: number,
  maximum: number,
  more: Partial<ControlSpec> = {},
): ControlSpec {
  return { id, name, type, minimum: 0, maximum, step: 1, defaultValue: 0, ...more };
}

const { INTEGER, BOOLEAN, MENU, INTEGER_MENU, U8, U32 } = CTRL_TYPE;

export const CONTROLS = {
  alpha: control(0x980929, 'Alpha Component', INTEGER, 255, { defaultValue: 255 }),
  vflip: control(CID.VFLIP, 'Vertical Flip', BOOLEAN, 1),
  hflip: control(CID.HFLIP, 'Horizontal Flip', BOOLEAN, 1),
  rotation: control(0x980922, 'Rotate', INTEGER, 270, { step: 90, ...CHANGES_LAYOUT }),
  background: control(0x980923, 'Background Color', INTEGER, 0xffffff),
  intensity: control(OWN, 'Intensity', INTEGER, 6, { minimum: 1, defaultValue: 1 }),
  lut: control(OWN, 'Look-Up Table', U32, 0xffffff, { dims: [256] }),
  clu: control(OWN, 'Look-Up Table', U32, 0xffffff, { dims: [17, 17, 17] }),
  threeDimensional: control(OWN + 1, 'Mode', MENU, 1, { defaultValue: 1, menu: ['2D', '3D'] }),
  maxRgb: control(OWN, 'Maximum RGB Mode', BOOLEAN, 1, CHANGES_LAYOUT),
  manyBins: control(OWN + 1, 'Number of Bins', INTEGER_MENU, 1, {
    integerMenu: [64, 256],
    ...CHANGES_LAYOUT,
  }),
  hueAreas: control(OWN, 'Boundary Values for Hue Area', U8, 255, { dims: [12] }),
};

export function controlKeys(
  { type, index }: Unit,
  { features, generation }: Variant,
): (keyof typeof CONTROLS)[] {
  switch (type) {
    case 'rpf':
      return ['alpha'];
    case 'wpf':
      if (index > 0 || !features.includes('vflip')) return ['alpha'];
      return features.includes('rotate') ? ['alpha', 'vflip', 'hflip', 'rotation'] : ['alpha', 'vflip'];
    case 'bru':
    case 'brs':
      return ['background'];
    case 'sru':
      return ['intensity'];
    case 'lut':
      return ['lut'];
    case 'clu':
      return ['clu', 'threeDimensional'];
    case 'hgo':
      return generation > 2 ? ['maxRgb', 'manyBins'] : ['maxRgb'];
    case 'hgt':
      return ['hueAreas'];
    default:
      return [];
  }
}

/** The tables are left out: they reach the hardware in bodies of their own. */
export function settingsOf(unit: Unit, variant: Variant, subdev: SubdevContext): Settings {
  return Object.fromEntries(
    controlKeys(unit, variant)
      .filter((key) => key !== 'lut' && key !== 'clu')
      .map((key) => [key, (CONTROLS[key].dims ? controlPayload : controlValue)(subdev, CONTROLS[key])]),
  );
}
