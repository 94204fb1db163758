/** Building a list, and taking it apart again. */
import { LOG } from '../../events/address.js';
import type { DisplayListMessage } from '../../events/messages/display-list.js';
import { bytesOf, COMMAND_HEADER_BYTES } from '../../uapi/vsp1-display-list.js';
import { overwritten, withWrites } from '../body-pool/bus-memory.js';
import { warn, type Delivery, type Port } from '../kit/port.js';
import {
  commandOf,
  listOf,
  setupOf,
  UNUSED_LIST,
  withCommand,
  withList,
  type CommandRef,
  type ManagerContext,
} from './context.js';
import { LIST_ENTRIES } from './layout.js';

export type On<Type extends DisplayListMessage['type']> = Delivery<DisplayListMessage<Type>>;

function withCommandFreed(manager: ManagerContext, ref: CommandRef | null): ManagerContext {
  if (!ref || setupOf(manager).fault === 'command-not-returned') return manager;
  return withCommand(manager, ref, { flags: 0 }, [...manager.commandPools[ref.kind].free, ref.id]);
}

/** Frees a list with its chain, bodies and commands. The chain reaches the free list before its head. */
export function withListFreed(before: ManagerContext, port: Port, id: number | null): ManagerContext {
  if (id === null) return before;
  const { chain, bodies, pre, post, body0 } = listOf(before, id);
  let manager = chain.reduce((current, next) => withListFreed(current, port, next), before);
  for (const { pool, body } of bodies) port.send(pool, { type: 'body.detach', data: { body } });
  manager = withCommandFreed(withCommandFreed(manager, pre), post);
  return {
    ...withList(manager, id, { ...UNUSED_LIST, body0: { ...body0, entries: 0 } }),
    free: [...manager.free, id],
  };
}

export const listActions = {
  take(manager: ManagerContext, { port }: Delivery): Partial<ManagerContext> | undefined {
    const [list, ...free] = manager.free;
    if (list === undefined) return undefined;
    port.send(LOG, { type: 'list.taken', data: { list } });
    return { ...withList(manager, list, { use: 'held' }), free };
  },

  put: (manager: ManagerContext, { data, port }: On<'list.put'>): ManagerContext =>
    withListFreed(manager, port, data.list),

  write(manager: ManagerContext, { data, port }: On<'list.write'>): ManagerContext {
    const { body0 } = listOf(manager, data.list);
    if (body0.entries + data.writes.length > LIST_ENTRIES)
      warn(port, `list ${data.list} is full at ${LIST_ENTRIES} entries; a write is dropped`);
    return withList(manager, data.list, { body0: withWrites(body0, data.writes, LIST_ENTRIES) });
  },

  addBody(
    manager: ManagerContext,
    { data: { list, pool, body }, port }: On<'list.add_body'>,
  ): ManagerContext {
    port.send(pool, { type: 'body.attach', data: { body } });
    return withList(manager, list, { bodies: [...listOf(manager, list).bodies, { pool, body }] });
  },

  addChain(manager: ManagerContext, { data: { list, next } }: On<'list.add_chain'>): ManagerContext {
    return withList(withList(manager, next, { use: 'chained' }), list, {
      chain: [...listOf(manager, list).chain, next],
    });
  },

  /** Gives the list a command unless it has one, and adds to it. Nothing happens if the pool is empty. */
  addCommand(
    manager: ManagerContext,
    { data: { list, when, kind, flags, data } }: On<'list.command'>,
  ): ManagerContext {
    const held = listOf(manager, list)[when];
    const id = held?.id ?? manager.commandPools[kind].free[0];
    if (id === undefined) return manager;
    const ref = held ?? { kind, id };
    const command = commandOf(manager, ref);
    const bytes = data
      ? overwritten(command.bytes, COMMAND_HEADER_BYTES + data.offset, bytesOf(data.words))
      : command.bytes;
    const free = manager.commandPools[ref.kind].free.slice(held ? 0 : 1);
    return withCommand(
      withList(manager, list, { [when]: ref }),
      ref,
      { flags: (command.flags | flags) >>> 0, bytes },
      free,
    );
  },
};
