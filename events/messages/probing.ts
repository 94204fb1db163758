import type { Errno, KernelError } from '../../uapi/errno.js';
import type { AsyncMatch } from '../board-description.js';

type Message<Type extends string, Data> = { readonly type: Type; readonly data: Data };
type Entity = { readonly entity: string };

export type NotifierCallback = 'bound' | 'complete';

/**
 * The devices' drivers probe, in this order. With `errno` they fail, as for a chip that does not answer; with
 * `callback` too, only if the probe gets as far as calling that.
 */
export type DeviceProbe = Message<
  'device.probe',
  { readonly devices: readonly string[]; readonly errno?: Errno; readonly callback?: NotifierCallback }
>;
/** One call of a driver's probe(). It gets no reply. */
export type ProbeAttempt = Message<'device.attempt', { readonly device: string; readonly errno?: Errno }>;
/** A notifier's callback has failed, and with it the probe that it ran in. It gets no reply. */
export type ProbeAbort = Message<'device.abort', KernelError & { readonly device: string }>;
export type DeviceRemoval = Message<'device.remove', { readonly device: string }>;

/** Registers the chip at the first of these addresses that answers, if its name starts with the word `driver`. */
export interface I2cScan {
  readonly driver: string;
  readonly adapter: number;
  readonly addresses: readonly number[];
}

/** What a bridge driver does itself. Each gets a reply. */
export type BridgeRequest =
  | Message<
      'bridge.probe_subdev' | 'bridge.remove_subdev' | 'bridge.register_subdev' | 'bridge.unregister_subdev',
      Entity
    >
  | Message<'bridge.scan_i2c', I2cScan>
  | Message<'bridge.register_nodes', { readonly readOnly: boolean }>;

export type EntityChange = Message<'media.register_entity' | 'media.unregister_entity', Entity>;
export type NodeCreation = Message<'media.create_nodes', { readonly readOnly?: boolean }>;
export type AncillaryLink = Message<
  'media.link_ancillary',
  { readonly primary: string; readonly ancillary: string }
>;
/** To the file table: the handles that are open on this actor lead nowhere from now on. */
export type NodeRemoval = Message<'node.removed', { readonly address: string }>;

/** Without `entity`, any sub-device that has probed may match. */
export type NotifierMatch = Message<'notifier.match', { readonly entity?: string }>;
export type NotifierAdoption = Message<'notifier.adopt', { readonly parent: string }>;
export type NotifierUnbind = Message<'notifier.unbind', Entity & { readonly match: AsyncMatch }>;

/** Steps of the life cycle that say it all by their name, and get no reply. */
export interface LifeStep {
  readonly type:
    | 'device.settled'
    | `subdev.${'probe' | 'register' | 'unregister' | 'remove'}`
    | `bridge.${'register' | 'unregister'}`
    | `media.${'create_links' | 'register' | 'unregister'}`
    | `notifier.${'register' | 'try_complete' | 'reopen' | 'unbind_all' | 'detached' | 'cleanup'}`
    | 'video.reset';
}

export type ProbingMessage =
  | DeviceProbe
  | ProbeAttempt
  | ProbeAbort
  | DeviceRemoval
  | BridgeRequest
  | EntityChange
  | NodeCreation
  | AncillaryLink
  | NodeRemoval
  | NotifierMatch
  | NotifierAdoption
  | NotifierUnbind
  | LifeStep;
