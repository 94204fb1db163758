import { mux } from './mux/index.js';
import { vsp1 } from './vsp1/index.js';

const FAMILIES = [mux, vsp1];

export const BUILT_IN_DRIVERS = FAMILIES.flatMap((family) => family.drivers);
export const BUILT_IN_BOARDS = FAMILIES.flatMap((family) => family.boards);
