/** media-ctl's words for the entity types that MEDIA_IOC_ENUM_ENTITIES reports. */
import type { EntityDescription } from '../../events/board-description.js';
import { FUNCTION } from '../../uapi/media.js';
import type { DumpEntity } from './types.js';

const SUBDEV_TYPE = 'V4L2 subdev';

const NODE_BASE = 0x10000;
const NODES = ['Unknown', 'V4L', 'FB', 'ALSA', 'DVB'];
const SUBDEVS = ['Unknown', 'Sensor', 'Flash', 'Lens', 'Decoder', 'Tuner'];

export function typeWords(legacyType: number): { type: string; subtype: string } {
  const [type, subtypes] =
    legacyType >= FUNCTION.V4L2_SUBDEV_UNKNOWN ? [SUBDEV_TYPE, SUBDEVS] : ['Node', NODES];
  return { type, subtype: subtypes[legacyType & 0xffff] ?? 'Unknown' };
}

export function kindOf(entity: DumpEntity): EntityDescription['kind'] {
  const { type, subtype, devicePath = '', pads, routes, counts } = entity;
  const padCount = counts.pads ?? pads.length;
  const hasState = routes.length > 0 || pads.some((pad) => pad.streams.length > 0);
  if (type === SUBDEV_TYPE || hasState || devicePath.includes('subdev')) return 'subdev';
  if (padCount === 0) return 'other';
  if (/\/video\d+$/.test(devicePath)) return 'video';
  if (type !== 'Node' || subtype !== 'V4L') return 'other';
  // Some drivers give their sub-devices the type of a video node, which has just one pad.
  return padCount === 1 ? 'video' : 'subdev';
}

export function functionOf(entity: DumpEntity): number {
  const subtype = entity.subtype ?? '';
  const kind = kindOf(entity);
  if (kind === 'subdev') return FUNCTION.V4L2_SUBDEV_UNKNOWN + Math.max(0, SUBDEVS.indexOf(subtype));
  if (kind === 'video') return FUNCTION.IO_V4L;
  return NODES.indexOf(subtype) > 0 ? NODE_BASE + NODES.indexOf(subtype) : FUNCTION.UNKNOWN;
}
