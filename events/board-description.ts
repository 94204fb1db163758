import type { Fraction, Rect } from '../uapi/ioctls/ioctl.js';
import type { BusFormat, Route } from '../uapi/ioctls/subdev.js';
import type { VideoFormat } from '../uapi/ioctls/video.js';
import type { JsonObject } from './json.js';

/** `stepped`: hardware acts at once, or when told to. `clock`: frames take their interval in virtual time. */
export type Pace = 'stepped' | 'clock';

export interface PadRef {
  readonly entity: string;
  readonly pad: number;
}

export interface StreamConfig {
  readonly format: BusFormat;
  readonly crop: Rect;
  readonly compose: Rect;
  readonly interval: Fraction;
}

/** A sub-device's active state, or the TRY state of one file handle. */
export interface SubdevState {
  readonly routes: readonly Route[];
  /** Keyed by "pad/stream". */
  readonly configs: Readonly<Record<string, StreamConfig>>;
}

export interface EntityDescription {
  /** Unique on the board. */
  readonly name: string;
  /** What the kernel reports, where that differs from `name` because two entities share it. */
  readonly kernelName?: string;
  /** `other` is neither: a connector, or a node of another API. */
  readonly kind: 'subdev' | 'video' | 'other';
  readonly function: number;
  readonly flags?: number;
  /** Each pad's flags. */
  readonly pads: readonly number[];
  /** A sub-device's device node; read-write by default. */
  readonly node?: 'read-write' | 'read-only' | 'none';
  /** By default, the board's driver. */
  readonly driver?: string;
  /** For the entity's driver. */
  readonly options?: JsonObject;
  /** An imported board keeps its own numbering. */
  readonly id?: number;
  readonly devicePath?: string;
  /** The state to start in, in place of the driver's default. */
  readonly activeState?: SubdevState;
  readonly videoFormat?: VideoFormat;
}

export interface LinkDescription {
  readonly source: PadRef;
  readonly sink: PadRef;
  /** With LINK.ANCILLARY the link joins the two entities, and its pad numbers mean nothing. */
  readonly flags: number;
}

/** The kernel numbers graph objects as they are made, so the order of probing decides every id. */
export type ProbeStep =
  { readonly register: string } | { readonly create: 'links' } | { readonly create: 'subdev-nodes' };

export interface MediaDeviceInfo {
  readonly driver: string;
  readonly model: string;
  readonly serial?: string;
  readonly busInfo: string;
  readonly hwRevision?: number;
  /** As KERNEL_VERSION() packs it; Linux 6.12 by default. */
  readonly version?: number;
  /** /dev/media0 by default. */
  readonly devicePath?: string;
}

/** Everything that it takes to plug a board in, as plain JSON. A log's header holds it whole. */
export interface BoardDescription {
  readonly name: string;
  readonly summary: string;
  readonly driver: string;
  readonly options?: JsonObject;
  /** Null where the driver shows user space no media device. */
  readonly media: MediaDeviceInfo | null;
  readonly entities: readonly EntityDescription[];
  readonly links: readonly LinkDescription[];
  /** By default: every entity in order, the links, then the sub-device nodes. */
  readonly probe?: readonly ProbeStep[];
}
