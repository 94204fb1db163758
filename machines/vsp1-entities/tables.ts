/** The LUT's and the CLU's tables. Each is written into a body at once, which waits for the next frame. */
import { poolAddress } from '../../events/address.js';
import type { PoolSetup } from '../../events/messages/display-list.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { registerWrite } from '../../uapi/vsp1-registers.js';
import { withWrites } from '../body-pool/bus-memory.js';
import { newPool, poolAt, type PoolContext } from '../body-pool/context.js';
import type { BoardView } from '../driver/view.js';
import type { Outgoing } from '../kit/port.js';
import type { UnitType } from './unit.js';

export type Table = 'lut' | 'clu';

const ELEMENTS = { lut: 256, clu: 17 ** 3 };
/** One that the hardware reads, one that waits, and one to replace that with. */
const BODIES = 3;

export const isTable = (type: UnitType): type is Table => type === 'lut' || type === 'clu';

function tableWrites(table: Table, values: readonly number[]): RegisterWrite[] {
  return table === 'lut'
    ? values.map((value, index) => registerWrite('LUT_TABLEn', value, index))
    : [registerWrite('CLU_ADDR', 0), ...values.map((value) => registerWrite('CLU_DATA', value))];
}

export function tablePoolSetup(table: Table, baseAddress: number): PoolSetup {
  return { bodies: BODIES, entries: ELEMENTS[table] + Number(table === 'clu'), baseAddress };
}

/** Probe sets each table to zeros, so the first frame carries one. */
export function probedTablePool(table: Table, setup: PoolSetup): PoolContext {
  const pool = newPool(setup);
  const zeros = tableWrites(table, new Array<number>(ELEMENTS[table]).fill(0));
  const body = {
    ...withWrites({ entries: 0, bytes: '' }, zeros, setup.entries),
    references: 1,
    inList: false,
  };
  return { ...pool, bodies: pool.bodies.with(0, body), free: pool.free.slice(1) };
}

/** The body that the unit itself still holds. */
export function waitingBody(view: BoardView, table: Table): number | undefined {
  const body = poolAt(view, poolAddress(table)).bodies.findIndex(
    ({ references, inList }) => references > 0 && !inList,
  );
  return body < 0 ? undefined : body;
}

/** A table that no frame has taken yet is freed. With no body free, the driver loses the new one without a word. */
export function setTable(view: BoardView, table: Table, values: readonly number[]): Outgoing[] {
  const target = poolAddress(table);
  const [body, replaced] = [poolAt(view, target).free[0], waitingBody(view, table)];
  if (body === undefined) return [];
  const written: Outgoing[] = [
    { target, message: { type: 'body.get' } },
    { target, message: { type: 'body.write', data: { body, writes: tableWrites(table, values) } } },
  ];
  return replaced === undefined
    ? written
    : [...written, { target, message: { type: 'body.put', data: { body: replaced } } }];
}
