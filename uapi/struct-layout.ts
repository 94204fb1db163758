/** Where the C compiler puts a structure's members, on 64-bit Linux. */
import type { Ioctl } from './ioctls/ioctl.js';
import type { Field, Shape } from './struct.js';

export interface Member {
  readonly name: string;
  readonly field: Field;
  readonly offset: number;
}

export interface Layout {
  readonly size: number;
  readonly align: number;
  readonly members: readonly Member[];
}

const POINTER_BYTES = 8;
const DIRECTION_BITS = { none: 0, w: 1, r: 2, rw: 3 } as const;
const layouts = new WeakMap<Shape, Layout>();

const aligned = (offset: number, align: number): number => Math.ceil(offset / align) * align;

/** A run of overlays is one union. Any other member stands alone. */
function unionsOf(fields: Readonly<Record<string, Field>>): [string, Field][][] {
  const unions: [string, Field][][] = [];
  for (const entry of Object.entries(fields)) {
    const last = unions.at(-1);
    if (entry[1].overlay && last?.[0]?.[1].overlay) last.push(entry);
    else unions.push([entry]);
  }
  return unions;
}

function structLayout({ fields, packed }: Shape & { kind: 'struct' }): Layout {
  const members: Member[] = [];
  let [end, structAlign] = [0, 1];
  for (const union of unionsOf(fields)) {
    const parts = union.map(([, field]) => layoutOf(field));
    const align = packed ? 1 : Math.max(...parts.map((part) => part.align));
    const offset = aligned(end, align);
    members.push(...union.map(([name, field]) => ({ name, field, offset })));
    end = offset + aligned(Math.max(...parts.map((part) => part.size)), align);
    structAlign = Math.max(structAlign, align);
  }
  return { size: aligned(end, structAlign), align: structAlign, members };
}

function computed(shape: Shape): Layout {
  switch (shape.kind) {
    case 'int':
      return { size: shape.bytes, align: shape.bytes, members: [] };
    case 'text':
      return { size: shape.bytes, align: 1, members: [] };
    case 'reserved':
      return { size: shape.bytes, align: shape.align, members: [] };
    case 'pointer':
      return { size: POINTER_BYTES, align: POINTER_BYTES, members: [] };
    case 'array':
      return { size: layoutOf(shape.of).size * shape.length, align: layoutOf(shape.of).align, members: [] };
    case 'struct':
      return structLayout(shape);
  }
}

export function layoutOf({ shape }: Field): Layout {
  let layout = layouts.get(shape);
  if (!layout) layouts.set(shape, (layout = computed(shape)));
  return layout;
}

/** The number that a program passes to ioctl(), as _IOC() packs it. */
export function requestNumber({ group, number, direction, argument }: Ioctl): number | undefined {
  if (!group) return undefined;
  return (
    ((DIRECTION_BITS[direction] << 30) |
      (layoutOf(argument).size << 16) |
      (group.charCodeAt(0) << 8) |
      number) >>>
    0
  );
}
