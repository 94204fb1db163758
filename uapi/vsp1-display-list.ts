/** The VSP1's display-list structures as they lie in memory: little-endian, at 32-bit bus addresses. */

export const ENTRY_BYTES = 8;
export const BODIES_PER_HEADER = 8;
export const HEADER_BYTES = 76;
export const EXTENDED_HEADER_BYTES = 96;
export const COMMAND_HEADER_BYTES = 16;

export const HEADER_FLAG = { AUTO_START: 1, INT_ENABLE: 2 } as const;
export const EXTENSION_FLAG = { POST_CMD_EXEC: 1 << 8, PRE_CMD_EXEC: 1 << 9 } as const;
export const FRAME_END = { COMPLETED: 1, WRITEBACK: 2, INTERNAL: 4 } as const;

export const COMMANDS = {
  AUTO_DISP: { opcode: 2, dataBytes: 96 },
  AUTO_FLD: { opcode: 3, dataBytes: 160 },
} as const;

/** An AUTO_FLD command's data has a block for each RPF: the top then the bottom field's address of each plane. */
export const AUTO_FLD = { INTERRUPT: 1, FIRST_RPF_BIT: 16, RPFS: 5, BLOCK_WORDS: 8 } as const;

/** The blocks that an AUTO_FLD command's flags select, by RPF. */
export function autoFieldBlocks(flags: number, words: readonly number[]): [rpf: number, block: number[]][] {
  const { FIRST_RPF_BIT, RPFS, BLOCK_WORDS } = AUTO_FLD;
  const blocks: [number, number[]][] = [];
  for (let rpf = 0; rpf < RPFS; rpf++)
    if (flags & (1 << (FIRST_RPF_BIT + rpf)))
      blocks.push([rpf, words.slice(rpf * BLOCK_WORDS, (rpf + 1) * BLOCK_WORDS)]);
  return blocks;
}

export type CommandKind = keyof typeof COMMANDS;
export type RegisterWrite = readonly [register: number, value: number];

export interface HeaderExtension {
  readonly flags: number;
  readonly preCount: number;
  readonly preAddress: number;
  readonly postCount: number;
  readonly postAddress: number;
}

export interface Header {
  /** The bodies in use. Slots after them keep whatever an earlier commit left there. */
  readonly bodies: readonly { readonly bytes: number; readonly address: number }[];
  readonly nextHeader: number;
  readonly flags: number;
  readonly extension?: HeaderExtension;
}

/** Reads an extension only if `bytes` is long enough to hold one. */
export function decodeHeader(bytes: Buffer): Header {
  const count = Math.min(bytes.readUInt32LE(0) + 1, BODIES_PER_HEADER);
  const bodies = Array.from({ length: count }, (_, slot) => ({
    bytes: bytes.readUInt32LE(4 + 8 * slot),
    address: bytes.readUInt32LE(8 + 8 * slot),
  }));
  const header = { bodies, nextHeader: bytes.readUInt32LE(68), flags: bytes.readUInt32LE(72) };
  if (bytes.length < EXTENDED_HEADER_BYTES) return header;
  const extension = {
    preCount: bytes.readUInt16LE(80),
    flags: bytes.readUInt16LE(82),
    preAddress: bytes.readUInt32LE(84),
    postCount: bytes.readUInt32LE(88),
    postAddress: bytes.readUInt32LE(92),
  };
  return { ...header, extension };
}

/** Writes over `bytes` in place, as the driver writes over the memory of the list's last use. */
export function encodeHeader(bytes: Buffer, { bodies, nextHeader, flags, extension }: Header): void {
  bytes.writeUInt32LE(bodies.length - 1, 0);
  bodies.forEach((body, slot) => {
    bytes.writeUInt32LE(body.bytes, 4 + 8 * slot);
    bytes.writeUInt32LE(body.address, 8 + 8 * slot);
  });
  bytes.writeUInt32LE(nextHeader, 68);
  bytes.writeUInt32LE(flags, 72);
  if (!extension) return;
  bytes.writeUInt16LE(extension.preCount, 80);
  bytes.writeUInt16LE(extension.flags, 82);
  bytes.writeUInt32LE(extension.preAddress, 84);
  bytes.writeUInt32LE(extension.postCount, 88);
  bytes.writeUInt32LE(extension.postAddress, 92);
}

export function wordsOf(bytes: Buffer): number[] {
  const words: number[] = [];
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) words.push(bytes.readUInt32LE(offset));
  return words;
}

export function bytesOf(words: readonly number[]): Buffer {
  const bytes = Buffer.allocUnsafe(4 * words.length);
  words.forEach((word, index) => bytes.writeUInt32LE(word >>> 0, 4 * index));
  return bytes;
}
