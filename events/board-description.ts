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

export interface I2cAddress {
  readonly adapter: number;
  readonly address: number;
}

/** What a notifier waits for. A path that goes on into `ports`, `port` and `endpoint` nodes names an endpoint. */
export type AsyncMatch = { readonly fwnode: string } | { readonly i2c: I2cAddress };

/** A sub-device with a driver of its own, which probes by itself and waits for a notifier to bind it. */
export interface AsyncDevice {
  /** The path of its firmware node, such as /i2c@1/sensor@10. */
  readonly fwnode?: string;
  /** With these, it matches only as one of them, and no longer as a whole device. */
  readonly endpoints?: readonly string[];
  /** Devices that must have probed first, or else its probe is deferred. Any other name is a clock or a regulator. */
  readonly needs?: readonly string[];
  /** Its sub-notifier's list. */
  readonly waitsFor?: readonly AsyncMatch[];
  /** The firmware nodes in a sensor's flash-leds and lens-focus, which join that list. */
  readonly flashes?: readonly string[];
  readonly lens?: string;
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
  /** Where the chip answers. `i2cName` gives the name that goes with it. */
  readonly i2c?: I2cAddress;
  /** Left out, the bridge registers the entity itself. */
  readonly async?: AsyncDevice;
  /** The bridge's number for it, in calls to a group of sub-devices. */
  readonly groupId?: number;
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
  | { readonly register: string }
  /** Each makes what is still missing among the registered entities. */
  | { readonly create: 'links' | 'subdev-nodes' | 'media-node' };

/** A bridge whose notifier waits for sub-devices that probe by themselves. */
export interface AsyncBridge {
  readonly waitsFor: readonly AsyncMatch[];
  /** Devices that must have probed first. */
  readonly needs?: readonly string[];
  /** After each sub-device that its own notifier binds; nothing by default. */
  readonly onBound?: readonly ProbeStep[];
  /** The devices that probe at plug-in. By default: clocks and regulators, the bridge, then the sub-devices. */
  readonly order?: readonly string[];
}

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
  /**
   * What the bridge does as it probes. By default it registers its own entities in order; without `async`
   * it then makes the links and the sub-device nodes.
   */
  readonly probe?: readonly ProbeStep[];
  readonly async?: AsyncBridge;
}
