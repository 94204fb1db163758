/** What travels on the socket. preload/protocol.h is the other half, and says what each kind carries. */

export const KIND = {
  OPEN: 1,
  IOCTL: 2,
  MAP: 3,
  POLL: 4,
  NAME: 5,
  ANSWER: 6,
  CANCEL: 7,
  DONE: 8,
  READ: 9,
  WRITE: 10,
  OPEN_FILE: 11,
  STAT_FILE: 12,
  SLEEP: 13,
} as const;

export const HEADER_BYTES = 40;
export const WATCH_BYTES = 16;
export const CHUNK_BYTES = 16384;
/** Far more than the library ever sends at once. */
export const MAX_PAYLOAD_BYTES = 1 << 20;

export interface Packet {
  readonly kind: number;
  readonly args: readonly [bigint, bigint, bigint, bigint];
  readonly payload: Buffer;
}

export function packed(
  kind: number,
  args: readonly (bigint | number)[] = [],
  payload: Buffer = Buffer.alloc(0),
): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(kind, 0);
  header.writeUInt32LE(payload.length, 4);
  args.forEach((arg, at) => header.writeBigUInt64LE(BigInt.asUintN(64, BigInt(arg)), 8 + 8 * at));
  return Buffer.concat([header, payload]);
}

/** The size of the packet that the bytes start, as far as they tell. */
export function packetBytes(bytes: Buffer): number {
  return HEADER_BYTES + (bytes.length < HEADER_BYTES ? 0 : bytes.readUInt32LE(4));
}

export function unpacked(bytes: Buffer): Packet {
  const arg = (at: number): bigint => bytes.readBigUInt64LE(8 + 8 * at);
  return {
    kind: bytes.readUInt32LE(0),
    args: [arg(0), arg(1), arg(2), arg(3)],
    payload: bytes.subarray(HEADER_BYTES, packetBytes(bytes)),
  };
}
