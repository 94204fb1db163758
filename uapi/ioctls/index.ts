import type { ValueOf } from '../struct.js';
import { BUFFER_IOCTLS } from './buffers.js';
import { CONTROL_IOCTLS } from './controls.js';
import { FILE_CALLS } from './file.js';
import { MEDIA_IOCTLS } from './media.js';
import { SUBDEV_IOCTLS } from './subdev.js';
import { TIMING_IOCTLS } from './timings.js';
import { VIDEO_IOCTLS } from './video.js';

export const IOCTLS = {
  ...MEDIA_IOCTLS,
  ...SUBDEV_IOCTLS,
  ...TIMING_IOCTLS,
  ...CONTROL_IOCTLS,
  ...VIDEO_IOCTLS,
  ...BUFFER_IOCTLS,
  ...FILE_CALLS,
};

export type IoctlName = keyof typeof IOCTLS;
export type IoctlArgument<Name extends IoctlName> = ValueOf<(typeof IOCTLS)[Name]['argument']>;

export function isIoctl(name: string): name is IoctlName {
  return Object.hasOwn(IOCTLS, name);
}
