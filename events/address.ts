/** Who sends and receives events. An actor's address is its kind, then its name: `subdev:bridge`. */

/** Whoever makes the calls: a scenario, a transcript, a real program. */
export const USER = 'user';
/** Takes events that are only for the record. */
export const LOG = 'log';
export const CLOCK = 'clock';
/** Takes calls that reach no device: an unknown node or a closed handle. */
export const NO_DEVICE = 'files';
export const MEDIA = 'media';

/** Probes and removes devices, and retries those that were deferred. */
export const DRIVER_CORE = 'driver-core';
/** The bridge driver, as its sub-devices see it. */
export const V4L2_DEVICE = 'v4l2-device';

export const notifierAddress = (device: string): string => `notifier:${device}`;
export const subdevAddress = (entity: string): string => `subdev:${entity}`;
export const videoAddress = (entity: string): string => `video:${entity}`;
/** Every video node owns one pipeline, which other nodes may join. */
export const pipelineAddress = (node: string): string => `pipeline:${node}`;
export const dlmAddress = (wpf: number): string => `dlm:${wpf}`;
export const hardwareAddress = (wpf: number): string => `hardware:${wpf}`;
export const poolAddress = (name: string): string => `pool:${name}`;

/** The address without its kind. */
export function actorName(address: string): string {
  return address.slice(address.indexOf(':') + 1);
}

/** People may leave the kind off, so "dma 0" means both the node and its pipeline. */
export function addressMatches(address: string, asked: string): boolean {
  return address === asked || actorName(address) === asked;
}
