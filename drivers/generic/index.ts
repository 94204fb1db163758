import type { Family } from '../family.js';

export const generic: Family = { drivers: [], boards: [] };
