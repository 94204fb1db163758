/** What the control core fills in for the standard controls that cameras use most. */
import type { ControlSpec } from '../machines/subdev/controls.js';
import { CID, CTRL_FLAG, CTRL_TYPE } from '../uapi/controls.js';

export type ControlKind = Pick<ControlSpec, 'id' | 'name' | 'type' | 'flags' | 'menu'>;

const { INTEGER, BOOLEAN, MENU, BUTTON, INTEGER64, BITMASK, INTEGER_MENU } = CTRL_TYPE;
const { SLIDER, READ_ONLY } = CTRL_FLAG;

function kind(id: number, name: string, type: number = INTEGER, flags = 0, menu?: string): ControlKind {
  return { id, name, type, flags, ...(menu && { menu: menu.split('|') }) };
}

/** By the names that v4l2-ctl gives them. */
export const STANDARD_CONTROLS = {
  brightness: kind(0x980900, 'Brightness', INTEGER, SLIDER),
  contrast: kind(0x980901, 'Contrast', INTEGER, SLIDER),
  saturation: kind(0x980902, 'Saturation', INTEGER, SLIDER),
  hue: kind(0x980903, 'Hue', INTEGER, SLIDER),
  white_balance_automatic: kind(0x98090c, 'White Balance, Automatic', BOOLEAN),
  red_balance: kind(0x98090e, 'Red Balance', INTEGER, SLIDER),
  blue_balance: kind(0x98090f, 'Blue Balance', INTEGER, SLIDER),
  gamma: kind(0x980910, 'Gamma', INTEGER, SLIDER),
  exposure: kind(CID.EXPOSURE, 'Exposure'),
  gain_automatic: kind(0x980912, 'Gain, Automatic', BOOLEAN),
  gain: kind(0x980913, 'Gain'),
  horizontal_flip: kind(CID.HFLIP, 'Horizontal Flip', BOOLEAN),
  vertical_flip: kind(CID.VFLIP, 'Vertical Flip', BOOLEAN),
  power_line_frequency: kind(0x980918, 'Power Line Frequency', MENU, 0, 'Disabled|50 Hz|60 Hz|Auto'),
  sharpness: kind(0x98091b, 'Sharpness', INTEGER, SLIDER),
  auto_exposure: kind(
    0x9a0901,
    'Auto Exposure',
    MENU,
    0,
    'Auto Mode|Manual Mode|Shutter Priority Mode|Aperture Priority Mode',
  ),
  exposure_time_absolute: kind(0x9a0902, 'Exposure Time, Absolute'),
  focus_absolute: kind(0x9a090a, 'Focus, Absolute'),
  zoom_absolute: kind(0x9a090d, 'Zoom, Absolute'),
  camera_orientation: kind(0x9a0922, 'Camera Orientation', MENU, READ_ONLY, 'Front|Back|External'),
  camera_sensor_rotation: kind(0x9a0923, 'Camera Sensor Rotation', INTEGER, READ_ONLY),
  led_mode: kind(0x9c0901, 'LED Mode', MENU, 0, 'Off|Flash|Torch'),
  strobe: kind(0x9c0903, 'Strobe', BUTTON),
  strobe_timeout: kind(0x9c0906, 'Strobe Timeout'),
  intensity_flash_mode: kind(0x9c0907, 'Intensity, Flash Mode'),
  intensity_torch_mode: kind(0x9c0908, 'Intensity, Torch Mode'),
  vertical_blanking: kind(0x9e0901, 'Vertical Blanking'),
  horizontal_blanking: kind(0x9e0902, 'Horizontal Blanking'),
  analogue_gain: kind(0x9e0903, 'Analogue Gain'),
  link_frequency: kind(0x9f0901, 'Link Frequency', INTEGER_MENU),
  pixel_rate: kind(0x9f0902, 'Pixel Rate', INTEGER64, READ_ONLY),
  test_pattern: kind(0x9f0903, 'Test Pattern', MENU),
  digital_gain: kind(0x9f0905, 'Digital Gain'),
  power_present: kind(0xa00964, 'Power Present', BITMASK, READ_ONLY),
};

export function withRange(
  control: ControlKind,
  minimum: number,
  maximum: number,
  defaultValue = 0,
): ControlSpec {
  return { ...control, minimum, maximum, step: control.type === BITMASK ? 0 : 1, defaultValue };
}
