import { setupLink } from '../../machines/vsp1-entities/links.js';
import type { Family } from '../family.js';
import { vsp1Actors } from './actors.js';
import { bareManagerBoard, bareManagerDriver } from './bare-manager.js';
import { VSP1_BOARDS } from './boards.js';
import { DISPLAY_CALLS } from './display-calls.js';
import { HARDWARE_CALLS } from './hardware-calls.js';
import { vsp1Subdev } from './subdev.js';
import { vsp1Video } from './video.js';

export { describeVsp1 } from './boards.js';

export const vsp1: Family = {
  drivers: [
    {
      name: 'vsp1',
      subdev: vsp1Subdev,
      video: vsp1Video,
      setupLink,
      actors: vsp1Actors,
      calls: HARDWARE_CALLS,
    },
    { name: 'vsp1-du', actors: vsp1Actors, calls: { ...DISPLAY_CALLS, ...HARDWARE_CALLS } },
    bareManagerDriver,
  ],
  boards: [...VSP1_BOARDS, bareManagerBoard],
};
