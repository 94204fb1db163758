import type { BoardDescription } from '../../events/board-description.js';
import { FUNCTION } from '../../uapi/media.js';
import { link, ON, pads } from '../describe.js';
import type { Family } from '../family.js';
import { dma } from './dma.js';
import { VIDEO_FORMAT } from './formats.js';
import { tpg } from './tpg.js';

const fwnode = '/axi/tpg';

const TPG_BOARD: BoardDescription = {
  name: 'xilinx-tpg',
  summary: "Xilinx's test pattern generator, bound asynchronously and feeding a DMA engine",
  driver: 'xilinx',
  media: { driver: 'xilinx-video', model: 'Xilinx Video Composite Device', busInfo: 'platform:video' },
  entities: [
    { name: 'tpg output', kind: 'video', function: FUNCTION.IO_V4L, pads: pads('i') },
    {
      name: 'tpg',
      kind: 'subdev',
      function: FUNCTION.V4L2_SUBDEV_UNKNOWN,
      pads: pads('o'),
      options: { 'xlnx,video-format': VIDEO_FORMAT.YUV_422, 'xlnx,video-width': 8 },
      async: { fwnode },
    },
  ],
  links: [link('tpg', 0, 'tpg output', 0, ON)],
  async: { waitsFor: [{ fwnode }] },
};

export const xilinx: Family = {
  drivers: [{ name: 'xilinx', subdev: tpg, video: dma }],
  boards: [TPG_BOARD],
};
