import { dlmAddress } from '../../events/address.js';
import { must } from '../../events/json.js';
import type { BodyRef, ManagerSetup, Slots } from '../../events/messages/display-list.js';
import type { CommandKind } from '../../uapi/vsp1-display-list.js';
import type { BodyMemory, Bytes } from '../body-pool/bus-memory.js';
import type { BoardView } from '../driver/view.js';
import { range } from '../kit/numbers.js';

export interface CommandRef {
  readonly kind: CommandKind;
  readonly id: number;
}

export interface DisplayList {
  /** `held`: a caller has it. `chained`: it goes with the head of its chain. `committed`: it is in a slot. */
  readonly use: 'free' | 'held' | 'chained' | 'committed';
  readonly body0: BodyMemory;
  readonly header: Bytes;
  /** The bodies after body 0. */
  readonly bodies: readonly BodyRef[];
  readonly chain: readonly number[];
  readonly pre: CommandRef | null;
  readonly post: CommandRef | null;
  /** FRAME_END flags that it still has to report. */
  readonly flags: number;
}

export interface Command {
  readonly flags: number;
  /** Its 16-byte header, then its data. */
  readonly bytes: Bytes;
}

export interface CommandPool {
  readonly commands: readonly Command[];
  readonly free: readonly number[];
}

export interface ManagerContext extends Slots {
  /** The WPF that it feeds. */
  readonly index: number;
  /** Who gets `dlm.completed`. */
  readonly listener: string;
  /** Null until it is created. */
  readonly setup: ManagerSetup | null;
  readonly lists: readonly DisplayList[];
  /** Oldest first. */
  readonly free: readonly number[];
  readonly commandPools: Readonly<Record<CommandKind, CommandPool>>;
}

export const UNUSED_LIST = { use: 'free', bodies: [], chain: [], pre: null, post: null } as const;

export function commandCount(setup: ManagerSetup | null, kind: CommandKind): number {
  if (!setup?.extended) return 0;
  return kind === 'AUTO_FLD' ? setup.lists : (setup.autoDispCommands ?? 0);
}

export function newManager(index: number, listener: string, setup: ManagerSetup | null): ManagerContext {
  const pool = (kind: CommandKind): CommandPool => {
    const free = range(commandCount(setup, kind));
    return { commands: free.map(() => ({ flags: 0, bytes: '' })), free };
  };
  const free = range(setup?.lists ?? 0);
  const lists = free.map(() => ({ ...UNUSED_LIST, body0: { entries: 0, bytes: '' }, header: '', flags: 0 }));
  const commandPools = { AUTO_FLD: pool('AUTO_FLD'), AUTO_DISP: pool('AUTO_DISP') };
  return { index, listener, setup, lists, free, commandPools, active: null, queued: null, pending: null };
}

export function managerOf(view: BoardView, wpf: number): ManagerContext {
  return view.context(dlmAddress(wpf)) as ManagerContext;
}

export function setupOf(manager: ManagerContext): ManagerSetup {
  return must(manager.setup, "the manager's set-up");
}

export function listOf(manager: ManagerContext, id: number): DisplayList {
  return must(manager.lists[id], `list ${id}`);
}

export function withList(manager: ManagerContext, id: number, change: Partial<DisplayList>): ManagerContext {
  return { ...manager, lists: manager.lists.with(id, { ...listOf(manager, id), ...change }) };
}

export function commandOf(manager: ManagerContext, { kind, id }: CommandRef): Command {
  return must(manager.commandPools[kind].commands[id], `${kind} command ${id}`);
}

export function withCommand(
  manager: ManagerContext,
  ref: CommandRef,
  change: Partial<Command>,
  free = manager.commandPools[ref.kind].free,
): ManagerContext {
  const commands = manager.commandPools[ref.kind].commands.with(ref.id, {
    ...commandOf(manager, ref),
    ...change,
  });
  return { ...manager, commandPools: { ...manager.commandPools, [ref.kind]: { commands, free } } };
}
