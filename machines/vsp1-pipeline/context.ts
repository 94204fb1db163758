import { poolAddress } from '../../events/address.js';
import type { BuiltPipeline } from '../../events/messages/vsp1.js';
import type { BoardView } from '../driver/view.js';
import type { Stage, Strip } from '../vsp1-entities/layout.js';

/** What the driver works out once, when the last node starts. Later changes to pad formats do not reach it. */
export interface StreamSetup {
  readonly stages: readonly Stage[];
  readonly partitions: readonly (readonly Strip[])[];
  /** The hardware has had the stream body, and keeps those registers from frame to frame. */
  readonly sent: boolean;
}

/** The memory-to-memory pipeline that ends at one WPF. */
export interface M2mContext {
  /** The WPF. */
  readonly index: number;
  readonly built: BuiltPipeline | null;
  readonly references: number;
  /** The buffers of each streaming node, by its unit, oldest first. */
  readonly queues: Readonly<Record<string, readonly number[]>>;
  /** The buffer that each unit will read or write next. */
  readonly current: Readonly<Record<string, number>>;
  /** The units that have a buffer for the next frame. */
  readonly ready: readonly string[];
  readonly stream: StreamSetup | null;
  readonly sequence: number;
  readonly underruns: number;
  /** The node that sleeps in STREAMOFF, and its unit. */
  readonly stopper: { readonly caller: string; readonly unit: string } | null;
}

export const m2mAddress = (wpf: number): string => `m2m:${wpf}`;
export const streamPool = (wpf: number): string => poolAddress(`stream.${wpf}`);

export function unbuilt(index: number): M2mContext {
  const buffers = { queues: {}, current: {}, ready: [] };
  return {
    index,
    built: null,
    references: 0,
    ...buffers,
    stream: null,
    sequence: 0,
    underruns: 0,
    stopper: null,
  };
}

/** The built pipeline that holds the unit. */
export function m2mHolding(view: BoardView, unit: string): M2mContext | undefined {
  return view
    .addresses('vsp1-pipeline')
    .map((address) => view.context(address) as M2mContext)
    .find(({ built }) => built?.units.includes(unit));
}
