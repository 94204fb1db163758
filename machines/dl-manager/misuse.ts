/** The kernel trusts its callers here, and would corrupt memory. The model names the rule and ignores the call. */
import { BODIES_PER_HEADER, COMMANDS } from '../../uapi/vsp1-display-list.js';
import { poolAt } from '../body-pool/context.js';
import { commandCount, listOf, type ManagerContext } from './context.js';
import type { On } from './lists.js';

export type ListEvent = On<
  'list.put' | 'list.write' | 'list.add_body' | 'list.add_chain' | 'list.command' | 'list.commit'
>;
type Misuse = [rule: string, reason: string] | undefined;

function notHeld(manager: ManagerContext, id: number, call: ListEvent['type']): Misuse {
  const use = manager.lists[id]?.use;
  if (!use) return ['no-such-list', `${call}: list ${id} does not exist`];
  if (use === 'free')
    return [call === 'list.put' ? 'double-put' : 'use-after-put', `${call}: list ${id} is already free`];
  if (use === 'committed')
    return ['use-after-commit', `${call}: list ${id} is committed, so the hardware may be reading it`];
  const movesList = call === 'list.put' || call === 'list.commit' || call === 'list.add_chain';
  if (use === 'held') return undefined;
  const head = manager.lists.findIndex(({ chain }) => chain.includes(id));
  return movesList
    ? ['list-in-two-places', `${call}: list ${id} belongs to the chain of list ${head}`]
    : notHeld(manager, head, call);
}

function bodyMisuse(manager: ManagerContext, { data, port }: On<'list.add_body'>): Misuse {
  const body = poolAt(port.view, data.pool).bodies[data.body];
  if (!body) return ['no-such-body', `body ${data.body} does not exist`];
  if (body.inList)
    return ['body-in-two-lists', `body ${data.body} is already in a list, and a body has only one list node`];
  if (body.references === 0)
    return ['use-after-put', `body ${data.body} is added to list ${data.list} after it was put`];
  if (1 + listOf(manager, data.list).bodies.length < BODIES_PER_HEADER) return undefined;
  return [
    'ninth-body',
    `list ${data.list} already has the ${BODIES_PER_HEADER} bodies that a header can hold`,
  ];
}

function chainMisuse(manager: ManagerContext, { data: { list, next } }: On<'list.add_chain'>): Misuse {
  const misuse = notHeld(manager, next, 'list.add_chain');
  if (misuse || (next !== list && listOf(manager, next).chain.length === 0)) return misuse;
  return ['list-in-two-places', `list ${next} heads a chain, so it cannot join that of list ${list}`];
}

function commandMisuse(
  manager: ManagerContext,
  { data: { list, when, kind, data } }: On<'list.command'>,
): Misuse {
  if (commandCount(manager.setup, kind) === 0)
    return ['no-command-pool', `this manager has no pool of ${kind} commands`];
  const { dataBytes } = COMMANDS[listOf(manager, list)[when]?.kind ?? kind];
  if (!data || data.offset + 4 * data.words.length <= dataBytes) return undefined;
  return ['command-overflow', `the command's data block has only ${dataBytes} bytes`];
}

export function misuseOf(manager: ManagerContext, event: ListEvent): Misuse {
  const misuse = notHeld(manager, event.data.list, event.type);
  if (misuse) return misuse;
  if (event.type === 'list.add_body') return bodyMisuse(manager, event);
  if (event.type === 'list.add_chain') return chainMisuse(manager, event);
  return event.type === 'list.command' ? commandMisuse(manager, event) : undefined;
}
