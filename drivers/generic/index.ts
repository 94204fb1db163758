import type { Driver } from '../../machines/driver/driver.js';
import { padText } from '../../machines/media-device/graph.js';
import { remotePad } from '../../machines/media-device/lookup.js';
import { refuse } from '../../uapi/errno.js';
import type { Family } from '../family.js';
import { factsOf, GENERIC_DRIVER } from './facts.js';
import { genericSubdev } from './subdev.js';
import { genericVideo } from './video.js';

const setupLink: Driver['setupLink'] = ({ view, link, enable }) => {
  const isExclusive = enable && factsOf(view.board).oneLinkPerPad;
  const taken = isExclusive && [link.source, link.sink].find((pad) => remotePad(view.graph(), pad));
  return taken ? { error: refuse('EBUSY', `${padText(taken)} already has an enabled link`) } : {};
};

/** Stands in for the drivers of an imported dump that we do not model. */
export const generic: Family = {
  drivers: [{ name: GENERIC_DRIVER, subdev: genericSubdev, video: genericVideo, setupLink }],
  boards: [],
};
