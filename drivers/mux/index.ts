import type { Family } from '../family.js';
import { MUX_BOARDS } from './boards.js';
import { muxDma } from './dma.js';
import { muxSubdev } from './subdev.js';

/** Drivers as thin as the core's helpers allow, so that the boards show what the core itself does. */
export const mux: Family = {
  drivers: [{ name: 'mux', subdev: muxSubdev, video: muxDma }],
  boards: MUX_BOARDS,
};
