import { described } from './described/index.js';
import { generic } from './generic/index.js';
import { mux } from './mux/index.js';
import { vimc } from './vimc/index.js';
import { vsp1 } from './vsp1/index.js';
import { xilinx } from './xilinx/index.js';

const FAMILIES = [mux, vimc, vsp1, xilinx, described, generic];

export const BUILT_IN_DRIVERS = FAMILIES.flatMap((family) => family.drivers);
export const BUILT_IN_BOARDS = FAMILIES.flatMap((family) => family.boards);
