import { controlStatus } from '../../machines/subdev/control-status.js';
import { CTRL_FLAG, CTRL_TYPE, EVENT } from '../../uapi/controls.js';
import { refuse } from '../../uapi/errno.js';
import { FUNCTION } from '../../uapi/media.js';
import { boardOf, driverWith, part } from './camera-rig.js';

export const LEVEL = 0x981900;

const control = (id, name, type, [minimum, maximum, step, defaultValue], more = {}) => ({
  id,
  name,
  type: CTRL_TYPE[type],
  minimum,
  maximum,
  step,
  defaultValue,
  ...more,
});

const CONTROLS = [
  control(LEVEL, 'Level', 'INTEGER', [-20, 41, 3, 1]),
  control(0x981901, 'Switch', 'BOOLEAN', [0, 1, 1, 0]),
  control(0x981902, 'Pattern', 'MENU', [0, 3, 0, 2], { menu: ['Off', '', 'Bars', 'Noise'] }),
  control(0x981903, 'Trigger', 'BUTTON', [0, 0, 0, 0]),
  control(0x981904, 'Rate', 'INTEGER64', [-5, 9e9, 5, 0]),
  control(0x981905, 'Label', 'STRING', [2, 8, 2, 0]),
  control(0x981906, 'Mask', 'BITMASK', [0, 0xf3, 0, 1]),
  control(0x9f1900, 'Frequency', 'INTEGER_MENU', [0, 2, 0, 0], { integerMenu: [100, 5e9, null] }),
  control(0x9a1900, 'Bytes', 'U8', [2, 200, 2, 4], { dims: [2, 2] }),
  control(0x9f1901, 'Words', 'U32', [0, 0xffffffff, 1, 9], { dims: [2] }),
  control(0x9f1902, 'Gains', 'INTEGER', [-9, 9, 1, -1], { dims: [2] }),
  control(0x9f1903, 'Fixed', 'INTEGER', [0, 9, 1, 5], { flags: CTRL_FLAG.READ_ONLY }),
  control(0x9f1904, 'Live', 'INTEGER', [0, 9, 1, 5], { flags: CTRL_FLAG.VOLATILE }),
  control(0x9f1905, 'Gone', 'INTEGER', [0, 9, 1, 5], { flags: CTRL_FLAG.DISABLED }),
  control(0x9e1900, 'Cell', 'AREA', [0, 0, 0, 0], { defaultPayload: [3, 4] }),
  control(0x9f1906, 'Half', 'U16', [1, 1000, 3, 1]),
];

/** A sensor with two streams and a control of every kind. The kernel's recordings were made on its twin in C. */
export const CHIP_BOARD = boardOf([
  part('chip', FUNCTION.CAM_SENSOR, 'oii', {
    options: {
      style: 'routed',
      routes: [
        [1, 0, 0, 0],
        [2, 0, 0, 1],
      ],
    },
  }),
]);

export function chipDriver(more = {}) {
  return driverWith({
    chip: {
      controls: CONTROLS,
      tryControl: (_, id, value) => (id === LEVEL && value === 10 ? refuse('EINVAL', 'not 10') : undefined),
      setControl: (_, id, value) => (id === LEVEL && value === 13 ? refuse('EIO', 'no answer') : {}),
      volatileControl: () => 7,
      logStatus: controlStatus,
      events: [{ type: EVENT.FRAME_SYNC, depth: 2 }, { type: EVENT.SOURCE_CHANGE }],
      sStreamHelper: true,
      ...more,
    },
  });
}
