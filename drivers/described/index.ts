import type { Family } from '../family.js';

export const described: Family = { drivers: [], boards: [] };
