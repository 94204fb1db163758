import { LOG } from '../../events/address.js';
import { must } from '../../events/json.js';
import {
  bytesOf,
  COMMAND_HEADER_BYTES,
  COMMANDS,
  decodeHeader,
  encodeHeader,
  ENTRY_BYTES,
  EXTENSION_FLAG,
  HEADER_FLAG,
  wordsOf,
  type HeaderExtension,
} from '../../uapi/vsp1-display-list.js';
import { overwritten, readBytes } from '../body-pool/bus-memory.js';
import { bodyAddress, poolAt } from '../body-pool/context.js';
import type { Port } from '../kit/port.js';
import {
  commandOf,
  listOf,
  setupOf,
  withCommand,
  withList,
  type CommandRef,
  type ManagerContext,
} from './context.js';
import { body0Address, commandAddress, headerAddress, headerBytes } from './layout.js';

/** Only the flags are reset: a list without commands keeps the addresses and counts of its last use. */
function filledExtension(manager: ManagerContext, id: number, stale: HeaderExtension): HeaderExtension {
  const { pre, post } = listOf(manager, id);
  const setup = setupOf(manager);
  return {
    ...stale,
    flags: (pre ? EXTENSION_FLAG.PRE_CMD_EXEC : 0) | (post ? EXTENSION_FLAG.POST_CMD_EXEC : 0),
    ...(pre && { preCount: 1, preAddress: commandAddress(setup, pre) }),
    ...(post && { postCount: 1, postAddress: commandAddress(setup, post) }),
  };
}

function withCommandHeader(manager: ManagerContext, ref: CommandRef | null): ManagerContext {
  if (!ref) return manager;
  const { flags, bytes } = commandOf(manager, ref);
  const dataAddress = commandAddress(setupOf(manager), ref) + COMMAND_HEADER_BYTES;
  return withCommand(manager, ref, {
    bytes: overwritten(bytes, 0, bytesOf([COMMANDS[ref.kind].opcode, flags, dataAddress, 0])),
  });
}

function filledHeader(manager: ManagerContext, port: Port, id: number, next: number | undefined): Buffer {
  const setup = setupOf(manager);
  const list = listOf(manager, id);
  const bytes = readBytes(list.header, 0, headerBytes(setup));
  const stale = decodeHeader(bytes);
  const added = list.bodies.map(({ pool: address, body }) => {
    const pool = poolAt(port.view, address);
    return { address: bodyAddress(pool, body), bytes: must(pool.bodies[body], 'body').entries * ENTRY_BYTES };
  });
  // A continuous list loops on itself and interrupts every frame. A single-shot chain runs on, and interrupts at its end.
  const [loops, isLast] = [!setup.singleShot, next === undefined];
  encodeHeader(bytes, {
    bodies: [{ address: body0Address(setup, id), bytes: list.body0.entries * ENTRY_BYTES }, ...added],
    flags: (loops || isLast ? HEADER_FLAG.INT_ENABLE : 0) | (loops || !isLast ? HEADER_FLAG.AUTO_START : 0),
    nextHeader: loops || !isLast ? headerAddress(setup, next ?? id) : stale.nextHeader,
    extension: stale.extension && filledExtension(manager, id, stale.extension),
  });
  return bytes;
}

/** Writes the headers of a list and its chain into memory, with those of their commands. */
export function withHeaders(before: ManagerContext, port: Port, head: number): ManagerContext {
  const lists = [head, ...listOf(before, head).chain];
  let manager = before;
  const headers = lists.map((id, position) => {
    const bytes = filledHeader(manager, port, id, lists[position + 1]);
    const { pre, post } = listOf(manager, id);
    manager = withCommandHeader(
      withCommandHeader(withList(manager, id, { header: bytes.toString('hex') }), pre),
      post,
    );
    return wordsOf(bytes);
  });
  port.send(LOG, { type: 'list.committed', data: { lists, headers } });
  return manager;
}
