import type { Field } from './struct.js';

/** A structure as transcripts write it: zero fields may be left out, at any depth. */
export type Sparse<T> = T extends readonly (infer Item)[]
  ? readonly Sparse<Item>[]
  : T extends object
    ? { readonly [K in keyof T]?: Sparse<T[K]> }
    : T;

type Members = Readonly<Record<string, unknown>>;

/** Puts back the zeros that a sparse value leaves out. */
export function zeroFilled<T>(field: Field<T>, value?: unknown): T {
  const { shape } = field;
  if (shape.kind === 'int') return (value ?? 0) as T;
  if (shape.kind === 'text') return (value ?? '') as T;
  if (shape.kind === 'reserved') return undefined as T;
  if (shape.kind !== 'struct')
    return ((value ?? []) as unknown[]).map((item) => zeroFilled(shape.of, item)) as T;
  const filled: Record<string, unknown> = {};
  for (const name in shape.fields) {
    const member = shape.fields[name] as Field;
    const given = (value as Members | undefined)?.[name];
    if (given !== undefined || !member.optional) filled[name] = zeroFilled(member, given);
  }
  return filled as T;
}

export function isEmpty(value: unknown): boolean {
  return !value || (typeof value === 'object' && Object.keys(value).length === 0);
}

/** The part of a value that transcripts keep: recorded fields, without zeros or trailing empty items. */
export function recordedPart(field: Field, value: unknown): unknown {
  const { shape } = field;
  if (shape.kind === 'array' || shape.kind === 'pointer') {
    const items = (value as unknown[]).map((item) => recordedPart(shape.of, item));
    return items.slice(0, items.findLastIndex((item) => !isEmpty(item)) + 1);
  }
  if (shape.kind !== 'struct') return value;
  const kept: Record<string, unknown> = {};
  for (const [name, member] of Object.entries(shape.fields)) {
    const given = (value as Members)[name];
    const part = given === undefined || member.unrecorded ? undefined : recordedPart(member, given);
    if (!isEmpty(part)) kept[name] = part;
  }
  return kept;
}

function integerFault(value: unknown, bytes: number, signed: boolean): string | undefined {
  const span = 2 ** (8 * bytes);
  const [low, high] = signed ? [-span / 2, span / 2] : [0, span];
  const exact = bytes === 8 && typeof value === 'string' && /^-?\d{1,20}$/.test(value) && BigInt(value);
  if (exact !== false && exact >= low && exact < high) return;
  if (typeof value === 'number' && Number.isInteger(value) && value >= low && value < high) return;
  return `must be a whole number that fits ${signed ? 's' : 'u'}${8 * bytes}, not ${JSON.stringify(value)}`;
}

/** Says why a value from a file does not fit its structure, or nothing if it does. */
export function valueFault(field: Field, value: unknown, path: string): string | undefined {
  const { shape } = field;
  switch (shape.kind) {
    case 'int': {
      const fault = integerFault(value, shape.bytes, shape.signed);
      return fault && `${path} ${fault}`;
    }
    case 'text':
      return typeof value === 'string' ? undefined : `${path} must be text`;
    case 'reserved':
      return `${path} is reserved`;
    case 'array':
    case 'pointer':
      if (!Array.isArray(value)) return `${path} must be a list`;
      if (shape.kind === 'array' && value.length > shape.length)
        return `${path} holds at most ${shape.length} items`;
      return value.map((item, index) => valueFault(shape.of, item, `${path}[${index}]`)).find(Boolean);
    case 'struct':
      if (typeof value !== 'object' || value === null || Array.isArray(value))
        return `${path} must be an object`;
      for (const [name, given] of Object.entries(value)) {
        if (!Object.hasOwn(shape.fields, name)) {
          const known = Object.entries(shape.fields).filter(([, member]) => member.shape.kind !== 'reserved');
          return `${path} has no field "${name}"; it has ${known.map(([key]) => key).join(', ') || 'none'}`;
        }
        const fault =
          given === undefined ? undefined : valueFault(shape.fields[name] as Field, given, `${path}.${name}`);
        if (fault) return fault;
      }
      return undefined;
  }
}
