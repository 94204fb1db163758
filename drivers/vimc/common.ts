import type { SubdevOps } from '../../machines/driver/subdev-ops.js';
import { storedFormat } from '../../machines/subdev/state.js';

export const SINK = 0;
export const SOURCE = 1;

/** The capture node starts each sub-device itself, so none passes the request on. */
export const IMAGE_OPS = { getFormat: storedFormat, sStream: () => [] } satisfies Partial<SubdevOps>;
