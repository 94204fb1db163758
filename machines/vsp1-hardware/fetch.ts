/** The hardware knows lists only as bytes at bus addresses. */
import { LOG } from '../../events/address.js';
import {
  COMMAND_HEADER_BYTES,
  COMMANDS,
  decodeHeader,
  EXTENDED_HEADER_BYTES,
  EXTENSION_FLAG,
  HEADER_BYTES,
  HEADER_FLAG,
  wordsOf,
  type Header,
} from '../../uapi/vsp1-display-list.js';
import { poolAt, readPoolMemory } from '../body-pool/context.js';
import { managerOf } from '../dl-manager/context.js';
import { readManagerMemory } from '../dl-manager/layout.js';
import type { BoardView } from '../driver/view.js';
import { reportViolation, type Delivery, type Port } from '../kit/port.js';
import type { HardwareContext } from './context.js';

/** Reads DMA memory as the WPF sees it. Nothing, where no allocation lies. */
export function readBus(view: BoardView, wpf: number, address: number, length: number): Buffer | undefined {
  const own = readManagerMemory(managerOf(view, wpf), address, length);
  if (own) return own;
  for (const pool of view.addresses('body-pool')) {
    const bytes = readPoolMemory(poolAt(view, pool), address, length);
    if (bytes) return bytes;
  }
  return undefined;
}

type Read = (address: number, length: number) => Buffer;

function runCommands(port: Port, read: Read, { extension }: Header, when: 'pre' | 'post'): void {
  if (
    !extension ||
    !(extension.flags & (when === 'pre' ? EXTENSION_FLAG.PRE_CMD_EXEC : EXTENSION_FLAG.POST_CMD_EXEC))
  )
    return;
  const [count, address] =
    when === 'pre'
      ? [extension.preCount, extension.preAddress]
      : [extension.postCount, extension.postAddress];
  for (let index = 0; index < count; index++) {
    const [opcode, flags = 0, dataAddress = 0] = wordsOf(
      read(address + index * COMMAND_HEADER_BYTES, COMMAND_HEADER_BYTES),
    );
    const [command, info] = Object.entries(COMMANDS).find(([, known]) => known.opcode === opcode) ?? [];
    if (command && info)
      port.send(LOG, {
        type: 'hw.command',
        data: { command, when, flags, words: wordsOf(read(dataAddress, info.dataBytes)) },
      });
    else
      reportViolation(
        port,
        'bad-fetch',
        `the hardware met an extended command with unknown opcode ${opcode}`,
      );
  }
}

/** Runs the header at VI6_DL_HDR_ADDR and its chain: pre commands, every body's writes, post commands. */
export function fetchLists(hardware: HardwareContext, { port }: Delivery): Partial<HardwareContext> {
  const read: Read = (address, length) => {
    const bytes = readBus(port.view, hardware.index, address, length);
    if (!bytes)
      reportViolation(
        port,
        'bad-fetch',
        `the hardware read 0x${address.toString(16)}, where no display-list memory lies`,
      );
    return bytes ?? Buffer.alloc(length);
  };
  const registers = { ...hardware.registers };
  const fetched: number[] = [];
  let writes = 0;
  for (let address = hardware.headerAddress; address && !fetched.includes(address);) {
    const header = decodeHeader(read(address, hardware.extended ? EXTENDED_HEADER_BYTES : HEADER_BYTES));
    fetched.push(address);
    runCommands(port, read, header, 'pre');
    for (const body of header.bodies) {
      const entries = read(body.address, body.bytes);
      for (let at = 0; at < body.bytes; at += 8, writes++)
        registers[entries.readUInt32LE(at)] = entries.readUInt32LE(at + 4);
    }
    runCommands(port, read, header, 'post');
    address = header.flags & HEADER_FLAG.AUTO_START ? header.nextHeader : 0;
  }
  port.send(LOG, { type: 'hw.fetched', data: { headers: fetched, writes } });
  return { registers, fetched, updatePending: false };
}
