import { noSuchIoctl, type IoctlTable } from '../kit/ioctl-table.js';
import type { SubdevContext } from './context.js';
import { readOnlyRefusal } from './pad-ioctls.js';

/** A read-only node refuses these before the core looks for the operation. */
export const timingIoctls: IoctlTable<SubdevContext> = {
  VIDIOC_SUBDEV_S_STD: (call) =>
    readOnlyRefusal(call) ?? noSuchIoctl(call.context.name, 'analogue standards'),
  VIDIOC_SUBDEV_S_DV_TIMINGS: (call) => readOnlyRefusal(call) ?? noSuchIoctl(call.context.name, 'DV timings'),
};
