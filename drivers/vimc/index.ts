import type { Family } from '../family.js';

export const vimc: Family = { drivers: [], boards: [] };
