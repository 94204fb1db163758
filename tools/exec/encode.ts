/** From an ioctl's answer to a program's bytes. */
import { layoutOf } from '../../uapi/struct-layout.js';
import type { Field, Scope, Shape } from '../../uapi/struct.js';
import { scopeOf } from './decode.js';
import { readInteger, writeInteger } from './integers.js';

export interface MemoryWriter {
  write(address: bigint, bytes: Buffer): void;
}

/** `before` is what the program passed, and `after` starts as zeros. */
interface Bytes {
  readonly before: Buffer;
  readonly after: Buffer;
}

const from = ({ before, after }: Bytes, offset: number): Bytes => ({
  before: before.subarray(offset),
  after: after.subarray(offset),
});

/** Writes one answer. Pointers stay as the program gave them; whatever else the answer leaves out is zero. */
export class Encoder {
  constructor(
    private readonly memory: MemoryWriter,
    private readonly fetched: ReadonlyMap<bigint, Buffer>,
  ) {}

  answerAt(field: Field, address: bigint, value: unknown): void {
    this.#store(field, [value], address, {});
  }

  #store(
    item: Field,
    values: readonly unknown[],
    address: bigint,
    scope: Scope,
    mayBeConstant = false,
  ): void {
    const size = values.length * layoutOf(item).size;
    const bytes = { before: Buffer.alloc(size), after: Buffer.alloc(size) };
    const known = this.fetched.get(address)?.copy(bytes.before) === size;
    this.#items(item, values, bytes, scope);
    if (size > 0 && !(mayBeConstant && known && bytes.after.equals(bytes.before)))
      this.memory.write(address, bytes.after);
  }

  #items(item: Field, values: readonly unknown[], bytes: Bytes, scope: Scope): void {
    const { size } = layoutOf(item);
    values.forEach((value, at) => this.#value(item, value, from(bytes, at * size), scope));
  }

  #value(field: Field, value: unknown, bytes: Bytes, scope: Scope): void {
    const { shape } = field;
    if (shape.kind === 'struct') this.#members(field, (value ?? {}) as Record<string, unknown>, bytes, scope);
    else if (value === undefined) return;
    else if (shape.kind === 'int') writeInteger(shape, bytes.after, value as number);
    else if (shape.kind === 'text') bytes.after.write(value as string, 0, shape.bytes - 1);
    else if (shape.kind === 'array')
      this.#items(shape.of, (value as unknown[]).slice(0, shape.length), bytes, scope);
    else if (shape.kind === 'pointer')
      this.#pointedTo(shape, value as unknown[], bytes.before.readBigUInt64LE(), scope);
  }

  #members(field: Field, value: Record<string, unknown>, bytes: Bytes, outer: Scope): void {
    const { members } = layoutOf(field);
    const scope = scopeOf(field, bytes.before, outer);
    const pointers = members.filter((member) => member.field.shape.kind === 'pointer');
    for (const { field: pointer, offset } of pointers)
      bytes.before.copy(bytes.after, offset, offset, offset + layoutOf(pointer).size);
    for (const { name, field: member, offset } of members) {
      if (member.overlay && value[name] === undefined) continue;
      // An answer may echo several readings of one union, and only one that changed may count.
      const isEcho =
        member.shape.kind === 'int' &&
        pointers.some((pointer) => pointer.offset === offset) &&
        readInteger(member.shape, bytes.before.subarray(offset)) === value[name];
      if (!isEcho) this.#value(member, value[name], from(bytes, offset), scope);
    }
  }

  #pointedTo(
    shape: Shape & { kind: 'pointer' },
    values: readonly unknown[],
    address: bigint,
    scope: Scope,
  ): void {
    if (address || !shape.output)
      this.#store(shape.of, values.slice(0, scope[shape.count]), address, scope, true);
  }
}
