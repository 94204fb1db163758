import type { BoardDescription, EntityDescription } from '../../events/board-description.js';
import { FUNCTION, LINK } from '../../uapi/media.js';
import { FIXED, link, OFF, ON, pads } from '../describe.js';

const subdev = (name: string, role: number, letters: string): EntityDescription => ({
  name,
  kind: 'subdev',
  function: role,
  pads: pads(letters),
});

const node = (name: string): EntityDescription => ({ ...subdev(name, FUNCTION.IO_V4L, 'i'), kind: 'video' });

export const VIMC_BOARD: BoardDescription = {
  name: 'vimc',
  summary: "The kernel's virtual media controller: sensors with lenses, debayers, a scaler and capture nodes",
  driver: 'vimc',
  media: { driver: 'vimc', model: 'VIMC MDEV', busInfo: 'platform:vimc' },
  entities: [
    subdev('Sensor A', FUNCTION.CAM_SENSOR, 'o'),
    subdev('Sensor B', FUNCTION.CAM_SENSOR, 'o'),
    subdev('Debayer A', FUNCTION.PROC_VIDEO_PIXEL_ENC_CONV, 'io'),
    subdev('Debayer B', FUNCTION.PROC_VIDEO_PIXEL_ENC_CONV, 'io'),
    node('Raw Capture 0'),
    node('Raw Capture 1'),
    subdev('RGB/YUV Input', FUNCTION.CAM_SENSOR, 'o'),
    subdev('Scaler', FUNCTION.PROC_VIDEO_SCALER, 'io'),
    node('RGB/YUV Capture'),
    subdev('Lens A', FUNCTION.LENS, ''),
    subdev('Lens B', FUNCTION.LENS, ''),
  ],
  links: [
    link('Sensor A', 0, 'Debayer A', 0, FIXED),
    link('Sensor A', 0, 'Raw Capture 0', 0, FIXED),
    link('Sensor B', 0, 'Debayer B', 0, FIXED),
    link('Sensor B', 0, 'Raw Capture 1', 0, FIXED),
    link('Debayer A', 1, 'Scaler', 0, ON),
    link('Debayer B', 1, 'Scaler', 0, OFF),
    link('RGB/YUV Input', 0, 'Scaler', 0, OFF),
    link('Scaler', 1, 'RGB/YUV Capture', 0, FIXED),
    link('Sensor A', 0, 'Lens A', 0, FIXED | LINK.ANCILLARY),
    link('Sensor B', 0, 'Lens B', 0, FIXED | LINK.ANCILLARY),
  ],
};
