import { s32, struct, u32, type Field, type ValueOf } from '../struct.js';

export interface Ioctl<T = unknown> {
  /** Null for a call that travels as ioctls do, but has no number. */
  readonly group: 'V' | '|' | null;
  readonly number: number;
  /** As user space sees it: `w` only sends its argument, `r` only receives it. */
  readonly direction: 'none' | 'r' | 'w' | 'rw';
  readonly argument: Field<T>;
  /** Transcripts give no `out` for it, though the kernel writes the argument back. */
  readonly unrecordedAnswer?: true;
}

export function videoIoctl<T>(number: number, direction: Ioctl['direction'], argument: Field<T>): Ioctl<T> {
  return { group: 'V', number, direction, argument };
}

export const rect = struct({ left: s32, top: s32, width: u32, height: u32 });
export const fraction = struct({ numerator: u32, denominator: u32 });

export type Rect = ValueOf<typeof rect>;
export type Fraction = ValueOf<typeof fraction>;
