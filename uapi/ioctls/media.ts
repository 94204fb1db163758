import { pointer, reserved, struct, text, u16, u32, u64, unrecorded, type Field } from '../struct.js';
import type { Ioctl } from './ioctl.js';

function mediaIoctl<T>(number: number, argument: Field<T>): Ioctl<T> {
  return { group: '|', number, direction: 'rw', argument };
}

const OUTPUT = { output: true } as const;

const padDescription = struct({ entity: u32, index: u16, flags: u32, reserved: reserved(8) });
const linkDescription = struct({
  source: padDescription,
  sink: padDescription,
  flags: u32,
  reserved: reserved(8),
});

const deviceInfo = struct({
  driver: text(16),
  model: text(32),
  serial: text(40),
  bus_info: text(32),
  media_version: unrecorded(u32),
  hw_revision: u32,
  driver_version: unrecorded(u32),
  reserved: reserved(124),
});

const entityDescription = struct({
  id: u32,
  name: text(32),
  type: u32,
  revision: u32,
  flags: u32,
  group_id: u32,
  pads: u16,
  links: u16,
  reserved: reserved(16),
  major: u32,
  minor: u32,
  raw: reserved(176),
});

// The structure has no counts: the caller sizes both arrays from the entity's description.
const linksEnum = struct({
  entity: u32,
  pads: pointer(padDescription, '', OUTPUT),
  links: pointer(linkDescription, '', OUTPUT),
  reserved: reserved(16),
});

const entityV2 = struct({ id: u32, name: text(64), function: u32, flags: u32, reserved: reserved(20) });
const interfaceV2 = struct({
  id: u32,
  intf_type: u32,
  flags: u32,
  reserved: reserved(36),
  major: u32,
  minor: u32,
  raw: reserved(56),
});
const padV2 = struct({ id: u32, entity_id: u32, flags: u32, index: u32, reserved: reserved(16) });
const linkV2 = struct({ id: u32, source_id: u32, sink_id: u32, flags: u32, reserved: reserved(24) });

const topology = struct({
  topology_version: unrecorded(u64),
  num_entities: unrecorded(u32),
  reserved1: reserved(4),
  entities: pointer(entityV2, 'num_entities', OUTPUT),
  num_interfaces: unrecorded(u32),
  reserved2: reserved(4),
  interfaces: pointer(interfaceV2, 'num_interfaces', OUTPUT),
  num_pads: unrecorded(u32),
  reserved3: reserved(4),
  pads: pointer(padV2, 'num_pads', OUTPUT),
  num_links: unrecorded(u32),
  reserved4: reserved(4),
  links: pointer(linkV2, 'num_links', OUTPUT),
});

export const MEDIA_IOCTLS = {
  MEDIA_IOC_DEVICE_INFO: mediaIoctl(0, deviceInfo),
  MEDIA_IOC_ENUM_ENTITIES: mediaIoctl(1, entityDescription),
  MEDIA_IOC_ENUM_LINKS: mediaIoctl(2, linksEnum),
  MEDIA_IOC_SETUP_LINK: { ...mediaIoctl(3, linkDescription), unrecordedAnswer: true as const },
  MEDIA_IOC_G_TOPOLOGY: mediaIoctl(4, topology),
};
