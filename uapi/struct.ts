/** A small language for the kernel's C structures. One definition gives the layout and the TypeScript type. */

export type Shape =
  | { readonly kind: 'int'; readonly bytes: 1 | 2 | 4 | 8; readonly signed: boolean }
  | { readonly kind: 'text'; readonly bytes: number }
  | { readonly kind: 'reserved'; readonly bytes: number; readonly align: number }
  | { readonly kind: 'array'; readonly of: Field; readonly length: number }
  | ({ readonly kind: 'pointer'; readonly of: Field; readonly count: string } & PointerOptions)
  | { readonly kind: 'struct'; readonly fields: Fields; readonly packed: boolean };

export interface PointerOptions {
  /** The kernel refuses a larger count without following the pointer. */
  readonly limit?: number;
  /** The kernel only writes the items. In an argument, an empty list says that the pointer is not null. */
  readonly output?: true;
}

/** The plain numbers of the structures around a field, by name. */
export type Scope = Readonly<Record<string, number | undefined>>;

export interface Field<T = unknown> {
  readonly shape: Shape;
  /** Transcripts leave the field out: it varies between runs or kernels. */
  readonly unrecorded?: true;
  /** May be absent from a value. */
  readonly optional?: true;
  /** A union member: neighbours that are overlays too share its offset. */
  readonly overlay?: true;
  /** Whether a union member is the one in use. Left out, only the handler can tell. */
  readonly when?: (scope: Scope) => boolean;
  /** Carries the type; never set. */
  readonly type?: T;
}

export type Fields = Readonly<Record<string, Field>>;
export type ValueOf<F> = F extends Field<infer T> ? T : never;

type Optional<T> = Field<T> & { readonly optional: true };
type OptionalKeys<F> = { [K in keyof F]: F[K] extends { optional: true } ? K : never }[keyof F];
type StructValue<F> = { readonly [K in Exclude<keyof F, OptionalKeys<F>>]: ValueOf<F[K]> } & {
  readonly [K in OptionalKeys<F>]?: ValueOf<F[K]>;
};

const int = (bytes: 1 | 2 | 4 | 8, signed: boolean): Field<number> => ({
  shape: { kind: 'int', bytes, signed },
});

export const u8 = int(1, false);
export const u16 = int(2, false);
export const u32 = int(4, false);
export const s32 = int(4, true);
export const u64 = int(8, false);
export const s64 = int(8, true);
/** A 64-bit mask. Beyond 2^53 it is a decimal string, since a JSON number would lose bits. */
export const mask64: Field<number | string> = u64;

export function text(bytes: number): Field<string> {
  return { shape: { kind: 'text', bytes } };
}

export function reserved(bytes: number, align = 1): Optional<never> {
  return { shape: { kind: 'reserved', bytes, align }, optional: true, unrecorded: true };
}

/** A fixed array. Its value may stop early; the rest is zero. */
export function array<T>(of: Field<T>, length: number): Field<readonly T[]> {
  return { shape: { kind: 'array', of, length } };
}

/** A user-space pointer to as many items as the sibling field `count` says. */
export function pointer<T>(
  of: Field<T>,
  count: string,
  options: PointerOptions = {},
): Optional<readonly T[]> {
  return { shape: { kind: 'pointer', of, count, ...options }, optional: true };
}

export function struct<F extends Fields>(fields: F, packed = false): Field<StructValue<F>> {
  return { shape: { kind: 'struct', fields, packed } };
}

export function optional<T>(field: Field<T>): Optional<T> {
  return { ...field, optional: true };
}

export function overlay<T>(field: Field<T>, when?: Field['when']): Optional<T> {
  return { ...field, optional: true, overlay: true, when };
}

/** Unrecorded fields are optional, so that a driver need not mention them. */
export function unrecorded<T>(field: Field<T>): Optional<T> {
  return { ...field, optional: true, unrecorded: true };
}
