import type { Family } from '../family.js';
import { bareManagerBoard, bareManagerDriver } from './bare-manager.js';

export const vsp1: Family = { drivers: [bareManagerDriver], boards: [bareManagerBoard] };
