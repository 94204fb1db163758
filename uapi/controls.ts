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

export const CTRL_CLASS_NAMES: Readonly<Record<number, string>> = {
  0x980000: 'User Controls',
  0x990000: 'Codec Controls',
  0x9a0000: 'Camera Controls',
  0x9c0000: 'Flash Controls',
  0x9e0000: 'Image Source Controls',
  0x9f0000: 'Image Processing Controls',
  0xa00000: 'Digital Video Controls',
};

export const CID = { EXPOSURE: 0x980911, HFLIP: 0x980914, VFLIP: 0x980915 } as const;

export const EVENT = { ALL: 0, VSYNC: 1, EOS: 2, CTRL: 3, FRAME_SYNC: 4, SOURCE_CHANGE: 5 } as const;
export const EVENT_SUB = { SEND_INITIAL: 1, ALLOW_FEEDBACK: 2 } as const;
export const CTRL_CHANGE = { VALUE: 1, FLAGS: 2, RANGE: 4 } as const;
