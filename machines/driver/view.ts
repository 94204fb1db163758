import type { BoardDescription, EntityDescription, Pace, PadRef } from '../../events/board-description.js';
import type { MediaGraph } from '../media-device/graph.js';
import type { SubdevContext } from '../subdev/context.js';
import type { QueueContext } from '../video-queue/context.js';
import type { Driver } from './driver.js';
import type { SubdevOps } from './subdev-ops.js';
import type { VideoOps } from './video-ops.js';

/** A way to find one machine's actors by what their contexts hold, without asking each in turn. */
export interface ActorIndex<Context = never> {
  readonly machine: string;
  keysOf(context: Context): readonly string[];
}

/** What an actor, a driver or a tool may read of a running board. Asking for what is not there is a bug. */
export interface BoardView {
  readonly board: BoardDescription;
  readonly driver: Driver;
  readonly pace: Pace;
  graph(): MediaGraph;
  entity(name: string): EntityDescription;
  subdev(name: string): SubdevContext;
  subdevOps(name: string): SubdevOps;
  queue(name: string): QueueContext;
  videoOps(name: string): VideoOps;
  /** The address of the running pipeline that holds the pad. */
  pipelineOf(pad: PadRef): string | undefined;
  /** The addresses of all actors, or of those that run the named machine. */
  addresses(machine?: string): readonly string[];
  /** The address of an actor that has this key, if any has. */
  find(index: ActorIndex, key: string): string | undefined;
  /** An actor's context. Each machine's folder has a typed wrapper. */
  context(address: string): unknown;
  state(address: string): string;
}
