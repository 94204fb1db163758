/** From a program's bytes to an ioctl's argument. */
import { layoutOf } from '../../uapi/struct-layout.js';
import type { Field, Scope, Shape } from '../../uapi/struct.js';
import { readInteger } from './integers.js';

/** The largest real argument, a 3D look-up table, has 20 kB. */
const MAX_BYTES_A_CALL = 1 << 20;

export interface MemoryReader {
  read(address: bigint, size: number): Promise<Buffer | undefined>;
}

/** The kernel would answer EFAULT before any driver saw the call. */
export class BadAddress extends Error {
  constructor(address: bigint, size: number) {
    super(`${size} bytes at 0x${address.toString(16)} cannot be read`);
  }
}

/** `outer` with the numbers among a structure's own members, which may come after those that depend on them. */
export function scopeOf(field: Field, bytes: Buffer, outer: Scope): Scope {
  const scope = { ...outer };
  for (const { name, field: member, offset } of layoutOf(field).members)
    if (member.shape.kind === 'int' && !member.overlay)
      scope[name] = Number(readInteger(member.shape, bytes.subarray(offset)));
  return scope;
}

function isZero(value: unknown): boolean {
  return !value || (typeof value === 'object' && Object.keys(value).length === 0);
}

/** Reads one argument, and remembers the bytes so that the answer can be written over them. */
export class Decoder {
  readonly fetched = new Map<bigint, Buffer>();
  #bytesLeft = MAX_BYTES_A_CALL;

  constructor(private readonly memory: MemoryReader) {}

  async argumentAt(field: Field, address: bigint): Promise<unknown> {
    const { size } = layoutOf(field);
    const bytes = await this.#fetch(address, size);
    if (!bytes) throw new BadAddress(address, size);
    return this.#value(field, bytes, {});
  }

  async #fetch(address: bigint, size: number): Promise<Buffer | undefined> {
    const bytes = size > this.#bytesLeft ? undefined : await this.memory.read(address, size);
    if (!bytes) return undefined;
    this.#bytesLeft -= size;
    if (size > (this.fetched.get(address)?.length ?? 0)) this.fetched.set(address, bytes);
    return bytes;
  }

  async #value(field: Field, bytes: Buffer, scope: Scope): Promise<unknown> {
    const { shape } = field;
    switch (shape.kind) {
      case 'int':
        return readInteger(shape, bytes);
      case 'text':
        return bytes.toString('utf8', 0, shape.bytes).split('\0', 1)[0];
      case 'reserved':
        return undefined;
      case 'array': {
        const items = await this.#items(shape.of, shape.length, bytes, scope);
        return items.slice(0, items.findLastIndex((item) => !isZero(item)) + 1);
      }
      case 'pointer':
        return this.#pointedTo(field, shape, bytes.readBigUInt64LE(), scope);
      case 'struct':
        return this.#members(field, bytes, scopeOf(field, bytes, scope));
    }
  }

  /** Zeros are left out to keep the log short, but not where leaving out says something else. */
  async #members(field: Field, bytes: Buffer, scope: Scope): Promise<unknown> {
    const members: Record<string, unknown> = {};
    for (const { name, field: member, offset } of layoutOf(field).members) {
      if (member.when?.(scope) === false) continue;
      const value = await this.#value(member, bytes.subarray(offset), scope);
      if (member.optional ? value !== undefined : !isZero(value)) members[name] = value;
    }
    return members;
  }

  async #items(item: Field, count: number, bytes: Buffer, scope: Scope): Promise<unknown[]> {
    const items: unknown[] = [];
    const { size } = layoutOf(item);
    for (let at = 0; at < count; at++) items.push(await this.#value(item, bytes.subarray(at * size), scope));
    return items;
  }

  async #pointedTo(
    field: Field,
    shape: Shape & { kind: 'pointer' },
    address: bigint,
    scope: Scope,
  ): Promise<unknown> {
    if (shape.output) return address ? [] : undefined;
    const count = scope[shape.count] ?? 0;
    if (count === 0 || count > (shape.limit ?? Infinity)) return undefined;
    const size = count * layoutOf(shape.of).size;
    const bytes = await this.#fetch(address, size);
    if (bytes) return this.#items(shape.of, count, bytes, scope);
    // A union member that only its handler can choose may not be a pointer at all.
    if (field.overlay && !field.when) return undefined;
    throw new BadAddress(address, size);
  }
}
