/** How a pipeline hands a frame to its manager. */
import { dlmAddress } from '../../events/address.js';
import type { BodyRef, DisplayListData } from '../../events/messages/display-list.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import { reportViolation, warn, type Port } from '../kit/port.js';
import { managerOf } from './context.js';

export interface Batch {
  readonly writes: readonly RegisterWrite[];
  /** `givenUp`: the list's reference becomes the only one. */
  readonly bodies?: readonly (BodyRef & { readonly givenUp?: boolean })[];
  readonly commands?: readonly Omit<DisplayListData['list.command'], 'list'>[];
  /** The writes of each list that follows the first. */
  readonly chain?: readonly (readonly RegisterWrite[])[];
  readonly flags?: number;
}

/** Lists are handed out oldest first, so the ids are known before the gets are answered. False if none is free. */
export function commitBatch(
  port: Port,
  wpf: number,
  { writes, bodies = [], commands = [], chain = [], flags = 0 }: Batch,
): boolean {
  const manager = dlmAddress(wpf);
  const { free } = managerOf(port.view, wpf);
  const list = free[0];
  if (list === undefined) {
    reportViolation(
      port,
      'no-free-list',
      `wpf.${wpf} has no free display list, and the driver does not check`,
    );
    return false;
  }
  port.send(manager, { type: 'list.get' });
  for (const { pool, body, givenUp } of bodies) {
    port.send(manager, { type: 'list.add_body', data: { list, pool, body } });
    if (givenUp) port.send(pool, { type: 'body.put', data: { body } });
  }
  port.send(manager, { type: 'list.write', data: { list, writes } });
  for (const command of commands) port.send(manager, { type: 'list.command', data: { list, ...command } });
  for (const [position, chained] of chain.entries()) {
    const next = free[position + 1];
    if (next === undefined) {
      warn(port, `wpf.${wpf} ran out of display lists, so the frame will be incomplete`);
      break;
    }
    port.send(manager, { type: 'list.get' });
    port.send(manager, { type: 'list.write', data: { list: next, writes: chained } });
    port.send(manager, { type: 'list.add_chain', data: { list, next } });
  }
  port.send(manager, { type: 'list.commit', data: { list, flags } });
  return true;
}
