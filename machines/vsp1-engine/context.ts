import type { Vsp1Data, Vsp1Message } from '../../events/messages/vsp1.js';
import { warn, type Delivery } from '../kit/port.js';

export type On<Type extends keyof Vsp1Data> = Delivery<Vsp1Message<Type>>;

export interface EngineContext {
  /** The WPF. */
  readonly index: number;
  /** The pipeline that hears of underruns. */
  readonly listener: string;
  readonly timing: Vsp1Data['engine.start'];
  /** Of the field that runs, or that runs next. */
  readonly bottomField: boolean;
  /** An interrupt that is raised and not yet handled. Later frame ends merge into it. */
  readonly raised: { readonly bottomField: boolean } | null;
  /** What happens to the next interrupts. */
  readonly drop: number;
  readonly delayNs: number;
  readonly underrun: boolean;
}

/** How long the driver waits for a frame end before it gives up. */
export const PATIENCE_NS = 500e6;

export const engineAddress = (wpf: number): string => `engine:${wpf}`;

export function idleEngine(index: number, listener: string): EngineContext {
  const faults = { drop: 0, delayNs: 0, underrun: false };
  return { index, listener, timing: { activeNs: 0 }, bottomField: false, raised: null, ...faults };
}

/** For a pipeline's chart. */
export function countUnderrun(
  { index, underruns }: { index: number; underruns: number },
  { port }: Delivery,
): { underruns: number } {
  warn(port, `underrun at wpf.${index}, ${underruns + 1} in all`);
  return { underruns: underruns + 1 };
}
