import { must } from '../../events/json.js';
import type { PlantedFault, PoolSetup } from '../../events/messages/display-list.js';
import { ENTRY_BYTES } from '../../uapi/vsp1-display-list.js';
import type { BoardView } from '../driver/view.js';
import { range } from '../kit/numbers.js';
import { readBytes, type BodyMemory } from './bus-memory.js';

export interface Body extends BodyMemory {
  /** The getter's reference, and one for the list that it is in. */
  readonly references: number;
  readonly inList: boolean;
}

/** Bodies of equal size, side by side in one allocation. */
export interface PoolContext {
  readonly baseAddress: number;
  readonly maxEntries: number;
  readonly bodies: readonly Body[];
  /** Oldest first. */
  readonly free: readonly number[];
  readonly fault: PlantedFault | null;
}

export function poolBytes({ bodies, entries }: Pick<PoolSetup, 'bodies' | 'entries'>): number {
  return bodies * entries * ENTRY_BYTES;
}

export function newPool({ bodies, entries, baseAddress, fault }: PoolSetup): PoolContext {
  const free = range(bodies);
  return {
    baseAddress,
    maxEntries: entries,
    bodies: free.map(() => ({ entries: 0, bytes: '', references: 0, inList: false })),
    free,
    fault: fault ?? null,
  };
}

export function poolAt(view: BoardView, address: string): PoolContext {
  return view.context(address) as PoolContext;
}

export function bodyAddress(pool: PoolContext, body: number): number {
  return pool.baseAddress + body * pool.maxEntries * ENTRY_BYTES;
}

/** Nothing, if the address is not in this pool. */
export function readPoolMemory(pool: PoolContext, address: number, length: number): Buffer | undefined {
  if (address < pool.baseAddress || address >= bodyAddress(pool, pool.bodies.length)) return undefined;
  const body = Math.floor((address - pool.baseAddress) / (pool.maxEntries * ENTRY_BYTES));
  return readBytes(must(pool.bodies[body], 'body').bytes, address - bodyAddress(pool, body), length);
}
