/** Extended commands, which a header has the hardware run before or after its bodies. */
import { LOG } from '../../events/address.js';
import type { CommandRun } from '../../events/messages/hardware.js';
import {
  autoFieldBlocks,
  COMMAND_HEADER_BYTES,
  COMMANDS,
  EXTENSION_FLAG,
  wordsOf,
  type Header,
  type RegisterWrite,
} from '../../uapi/vsp1-display-list.js';
import { sourceAddressWrites } from '../../uapi/vsp1-registers.js';
import { reportViolation, type Port } from '../kit/port.js';

export type Read = (address: number, length: number) => Buffer;
type Command = CommandRun['data'];

export function runCommands(port: Port, read: Read, { extension }: Header, when: 'pre' | 'post'): Command[] {
  const flag = when === 'pre' ? EXTENSION_FLAG.PRE_CMD_EXEC : EXTENSION_FLAG.POST_CMD_EXEC;
  if (!extension || !(extension.flags & flag)) return [];
  const commands: Command[] = [];
  for (let index = 0; index < extension[`${when}Count`]; index++) {
    const address = extension[`${when}Address`] + index * COMMAND_HEADER_BYTES;
    const [opcode, flags = 0, dataAddress = 0] = wordsOf(read(address, COMMAND_HEADER_BYTES));
    const [command, info] = Object.entries(COMMANDS).find(([, known]) => known.opcode === opcode) ?? [];
    if (!command || !info) {
      reportViolation(
        port,
        'bad-fetch',
        `the hardware met an extended command with unknown opcode ${opcode}`,
      );
      continue;
    }
    const data = { command, when, flags, words: wordsOf(read(dataAddress, info.dataBytes)) };
    port.send(LOG, { type: 'hw.command', data });
    commands.push(data);
  }
  return commands;
}

/** AUTO_FLD points each RPF at the field that is starting. What AUTO_DISP does with its data is not known. */
export function fieldWrites({ command, flags, words }: Command, bottomField: boolean): RegisterWrite[] {
  if (command !== 'AUTO_FLD') return [];
  return autoFieldBlocks(flags, words).flatMap(([rpf, block]) =>
    sourceAddressWrites(
      rpf,
      [0, 2, 4].map((plane) => block[plane + Number(bottomField)]),
    ),
  );
}
