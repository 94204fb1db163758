import type { Family } from '../family.js';
import { genericSubdev } from './subdev.js';
import { genericVideo } from './video.js';

/** Stands in for the drivers of an imported dump that we do not model. */
export const generic: Family = {
  drivers: [{ name: 'generic', subdev: genericSubdev, video: genericVideo }],
  boards: [],
};
