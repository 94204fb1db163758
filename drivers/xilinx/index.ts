import type { Family } from '../family.js';

export const xilinx: Family = { drivers: [], boards: [] };
