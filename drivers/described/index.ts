import type { Family } from '../family.js';
import { describedNode } from './node.js';
import { describedSubdev } from './subdev.js';

/** Does what a board file says of each entity. */
export const described: Family = {
  drivers: [{ name: 'described', subdev: (entity) => describedSubdev(entity), video: describedNode }],
  boards: [],
};
