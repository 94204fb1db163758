/** Control and event numbers of linux/v4l2-controls.h and linux/videodev2.h. */

export const CTRL_TYPE = {
  INTEGER: 1,
  BOOLEAN: 2,
  MENU: 3,
  BUTTON: 4,
  INTEGER64: 5,
  CTRL_CLASS: 6,
  STRING: 7,
  BITMASK: 8,
  INTEGER_MENU: 9,
  U8: 0x100,
  U16: 0x101,
  U32: 0x102,
  AREA: 0x106,
} as const;

export const CTRL_FLAG = {
  DISABLED: 0x1,
  GRABBED: 0x2,
  READ_ONLY: 0x4,
  UPDATE: 0x8,
  INACTIVE: 0x10,
  SLIDER: 0x20,
  WRITE_ONLY: 0x40,
  VOLATILE: 0x80,
  HAS_PAYLOAD: 0x100,
  EXECUTE_ON_WRITE: 0x200,
  MODIFY_LAYOUT: 0x400,
  NEXT_COMPOUND: 0x40000000,
  NEXT_CTRL: 0x80000000,
} as const;

export const CTRL_ID_MASK = 0x0fffffff;
export const CTRL_CLASS_MASK = 0x0fff0000;

/** Old programs number a driver's own controls from here. */
export const CID_PRIVATE_BASE = 0x08000000;
export const CTRL_WHICH = { CUR_VAL: 0, DEF_VAL: 0x0f000000, REQUEST_VAL: 0x0f010000 } as const;
export const MAX_CONTROLS_IN_A_CALL = 1024;

export const CTRL_CLASS_NAMES: Readonly<Record<number, string>> = {
  0x980000: 'User Controls',
  0x990000: 'Codec Controls',
  0x9a0000: 'Camera Controls',
  0x9b0000: 'FM Radio Modulator Controls',
  0x9c0000: 'Flash Controls',
  0x9d0000: 'JPEG Compression Controls',
  0x9e0000: 'Image Source Controls',
  0x9f0000: 'Image Processing Controls',
  0xa00000: 'Digital Video Controls',
  0xa10000: 'FM Radio Receiver Controls',
  0xa20000: 'RF Tuner Controls',
  0xa30000: 'Detection Controls',
  0xa40000: 'Stateless Codec Controls',
  0xa50000: 'Colorimetry Controls',
};

export const CID = { EXPOSURE: 0x980911, HFLIP: 0x980914, VFLIP: 0x980915 } as const;

export const EVENT = { ALL: 0, VSYNC: 1, EOS: 2, CTRL: 3, FRAME_SYNC: 4, SOURCE_CHANGE: 5 } as const;
export const SOURCE_CHANGE = { RESOLUTION: 1 } as const;
export const EVENT_SUB = { SEND_INITIAL: 1, ALLOW_FEEDBACK: 2 } as const;
export const CTRL_CHANGE = { VALUE: 1, FLAGS: 2, RANGE: 4 } as const;

/** "Horizontal Flip" is horizontal_flip to v4l2-ctl. */
export function optionName(name: string): string {
  return name
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean)
    .join('_');
}
