/** Where a manager's lists and commands lie on the bus. */
import type { ManagerSetup, PoolSetup } from '../../events/messages/display-list.js';
import {
  COMMAND_HEADER_BYTES,
  COMMANDS,
  ENTRY_BYTES,
  EXTENDED_HEADER_BYTES,
  HEADER_BYTES,
  type CommandKind,
} from '../../uapi/vsp1-display-list.js';
import { nextAllocation, readBytes } from '../body-pool/bus-memory.js';
import { roundUp } from '../kit/numbers.js';
import { commandCount, commandOf, listOf, type CommandRef, type ManagerContext } from './context.js';

export const LIST_ENTRIES = 256;
const BODY0_BYTES = LIST_ENTRIES * ENTRY_BYTES;
const COMMAND_KINDS = ['AUTO_FLD', 'AUTO_DISP'] as const;

export function headerBytes(setup: ManagerSetup): number {
  return setup.extended ? EXTENDED_HEADER_BYTES : HEADER_BYTES;
}

/** Each list is its body 0 with its header behind it. */
const listStride = (setup: ManagerSetup): number => BODY0_BYTES + roundUp(headerBytes(setup), 8);
const commandStride = (kind: CommandKind): number =>
  roundUp(COMMAND_HEADER_BYTES + COMMANDS[kind].dataBytes, 16);

/** The lists' allocation has room for one more body, which a pipeline takes for its stream configuration. */
const listsBytes = (setup: ManagerSetup): number => (setup.lists + 1) * listStride(setup);
const commandsBytes = (setup: ManagerSetup, kind: CommandKind): number =>
  commandCount(setup, kind) * commandStride(kind);

/** The size of each allocation that creating the manager makes, in order. */
export function allocationSizes(setup: ManagerSetup): number[] {
  return [listsBytes(setup), ...COMMAND_KINDS.map((kind) => commandsBytes(setup, kind))].filter(
    (size) => size > 0,
  );
}

/** The first address after the manager's allocations. */
export function endAddress(setup: ManagerSetup): number {
  return allocationSizes(setup).reduce(nextAllocation, setup.baseAddress);
}

export function body0Address(setup: ManagerSetup, list: number): number {
  return setup.baseAddress + list * listStride(setup);
}

export function headerAddress(setup: ManagerSetup, list: number): number {
  return body0Address(setup, list) + BODY0_BYTES;
}

export function spareBodyPool(setup: ManagerSetup): PoolSetup {
  return { bodies: 1, entries: LIST_ENTRIES, baseAddress: body0Address(setup, setup.lists) };
}

export function commandAddress(setup: ManagerSetup, { kind, id }: CommandRef): number {
  const first = nextAllocation(setup.baseAddress, listsBytes(setup));
  return (
    (kind === 'AUTO_FLD' ? first : nextAllocation(first, commandsBytes(setup, 'AUTO_FLD'))) +
    id * commandStride(kind)
  );
}

/** The list whose body 0 or header holds the address. */
export function listAt(setup: ManagerSetup, address: number): number | undefined {
  const list = Math.floor((address - setup.baseAddress) / listStride(setup));
  return list >= 0 && list < setup.lists ? list : undefined;
}

/** Nothing, if the address is not the manager's. */
export function readManagerMemory(
  manager: ManagerContext,
  address: number,
  length: number,
): Buffer | undefined {
  const { setup } = manager;
  if (!setup) return undefined;
  const list = listAt(setup, address);
  if (list !== undefined) {
    const { body0, header } = listOf(manager, list);
    const offset = address - body0Address(setup, list);
    return offset < BODY0_BYTES
      ? readBytes(body0.bytes, offset, length)
      : readBytes(header, offset - BODY0_BYTES, length);
  }
  for (const kind of COMMAND_KINDS) {
    const offset = address - commandAddress(setup, { kind, id: 0 });
    if (offset < 0 || offset >= commandsBytes(setup, kind)) continue;
    const command = commandOf(manager, { kind, id: Math.floor(offset / commandStride(kind)) });
    return readBytes(command.bytes, offset % commandStride(kind), length);
  }
  return undefined;
}
