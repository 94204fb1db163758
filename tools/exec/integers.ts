import type { Shape } from '../../uapi/struct.js';

type Integer = Shape & { kind: 'int' };

/** As in transcripts, a value that a JSON number would round is a decimal string. */
export function jsonInteger(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function readInteger({ bytes: size, signed }: Integer, bytes: Buffer): number | string {
  if (size === 8) return jsonInteger(signed ? bytes.readBigInt64LE() : bytes.readBigUInt64LE());
  return signed ? bytes.readIntLE(0, size) : bytes.readUIntLE(0, size);
}

/** Narrows as C does, except that a limit which rounding pushed just out of 64 bits comes back in. */
export function writeInteger({ bytes: size, signed }: Integer, bytes: Buffer, value: number | string): void {
  const exact = BigInt(typeof value === 'number' ? Math.trunc(value) : value);
  const end = 1n << (signed ? 63n : 64n);
  const bits = BigInt.asUintN(8 * size, exact === end ? end - 1n : exact);
  if (size === 8) bytes.writeBigUInt64LE(bits);
  else bytes.writeUIntLE(Number(bits), 0, size);
}
