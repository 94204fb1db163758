/** The hardware knows lists only as bytes at bus addresses. */
import { LOG } from '../../events/address.js';
import type { FrameStart } from '../../events/messages/hardware.js';
import {
  decodeHeader,
  EXTENDED_HEADER_BYTES,
  HEADER_BYTES,
  HEADER_FLAG,
  type Header,
} from '../../uapi/vsp1-display-list.js';
import { poolAt, readPoolMemory } from '../body-pool/context.js';
import { managerOf } from '../dl-manager/context.js';
import { readManagerMemory } from '../dl-manager/layout.js';
import type { BoardView } from '../driver/view.js';
import { reportViolation, type Delivery, type Port } from '../kit/port.js';
import { fieldWrites, runCommands, type Read } from './commands.js';
import type { HardwareContext } from './context.js';
import { draftOf } from './registers.js';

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

function readerOf(port: Port, wpf: number): Read {
  return (address, length) => {
    const bytes = readBus(port.view, wpf, address, length);
    if (!bytes)
      reportViolation(
        port,
        'bad-fetch',
        `the hardware read 0x${address.toString(16)}, where no display-list memory lies`,
      );
    return bytes ?? Buffer.alloc(length);
  };
}

const following = ({ flags, nextHeader }: Header): number =>
  flags & HEADER_FLAG.AUTO_START ? nextHeader : 0;

/** Runs a header and its chain: pre commands, every body's writes, post commands. A frame ends at an interrupt. */
function runChain(
  hardware: HardwareContext,
  port: Port,
  first: number,
  frame?: FrameStart['data'],
): Pick<HardwareContext, 'registers' | 'fetched'> & { headers: Header[] } {
  const read = readerOf(port, hardware.index);
  const [registers, write] = draftOf(hardware.registers);
  const fetched: number[] = [];
  const headers: Header[] = [];
  let writes = 0;
  for (let address = first; address && !fetched.includes(address);) {
    const header = decodeHeader(read(address, hardware.extended ? EXTENDED_HEADER_BYTES : HEADER_BYTES));
    fetched.push(address);
    headers.push(header);
    for (const command of runCommands(port, read, header, 'pre'))
      for (const [register, value] of frame ? fieldWrites(command, frame.bottomField) : [])
        write(register, value);
    for (const body of header.bodies) {
      const entries = read(body.address, body.bytes);
      for (let at = 0; at < body.bytes; at += 8, writes++)
        write(entries.readUInt32LE(at), entries.readUInt32LE(at + 4));
    }
    runCommands(port, read, header, 'post');
    address = frame && header.flags & HEADER_FLAG.INT_ENABLE ? 0 : following(header);
  }
  port.send(LOG, { type: 'hw.fetched', data: { headers: fetched, writes } });
  return { registers, fetched, headers };
}

/** A stepped fetch takes the whole chain at VI6_DL_HDR_ADDR, however many frames it spans. */
export function fetchLists(hardware: HardwareContext, { port }: Delivery): Partial<HardwareContext> {
  const { registers, fetched } = runChain(hardware, port, hardware.headerAddress);
  return { registers, fetched, updatePending: false };
}

export function fetchFrame(
  hardware: HardwareContext,
  { data, port }: Delivery<FrameStart>,
): Partial<HardwareContext> {
  const first = hardware.updatePending ? hardware.headerAddress : hardware.nextHeader;
  const { registers, fetched, headers } = runChain(hardware, port, first, data);
  const [head, last] = [headers[0], headers.at(-1)];
  const nextHeader = last ? following(last) : 0;
  if (head && !nextHeader) {
    const op = `wpf.${hardware.index}.frame(lists=${headers.length},bodies=${head.bodies.length})`;
    port.send(LOG, { type: 'op', data: { op, traced: true } });
  }
  return { registers, fetched, nextHeader, updatePending: false };
}
