/** A pipeline as the register writers see it, whether user space or the display driver set it up. */
import type { SubdevState } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';
import type { PixelFormat } from '../../uapi/vsp1-formats.js';
import type { Variant } from '../../uapi/vsp1-variants.js';
import type { Size } from '../kit/rect.js';
import type { Unit } from './unit.js';

/** An image in memory. */
export interface Surface extends Size {
  readonly format: PixelFormat;
  /** Bytes a line, of the first plane and of the others. */
  readonly strides: readonly [luma: number, chroma: number];
  readonly premultiplied: boolean;
  /** Of each plane. */
  readonly addresses: readonly number[];
}

/** The values of a unit's controls. */
export interface Settings {
  readonly alpha?: number;
  readonly vflip?: number;
  readonly hflip?: number;
  readonly rotation?: number;
  readonly background?: number;
  readonly intensity?: number;
  readonly threeDimensional?: number;
  readonly maxRgb?: number;
  readonly manyBins?: number;
  readonly hueAreas?: readonly number[];
}

export interface Stage {
  readonly unit: Unit;
  readonly state: SubdevState;
  readonly settings: Settings;
  /** Where its output is routed. Nowhere, for a unit that is leaving the pipeline. */
  readonly sink?: { readonly unit: Unit; readonly pad: number };
  /** What a histogram samples. */
  readonly sampled?: Unit;
  /** An RPF's image, or a WPF's if it writes to memory. */
  readonly surface?: Surface;
  /** The blender's pad that an RPF's image reaches. */
  readonly layer?: number;
}

export interface Layout {
  readonly variant: Variant;
  /** In the order that they are written. */
  readonly stages: readonly Stage[];
  readonly inputs: readonly Stage[];
  readonly output: Stage;
  readonly blender?: Stage;
  /** The UDS, and the RPF or blender whose alpha reaches it. */
  readonly scaler?: { readonly unit: Unit; readonly input: Unit };
  readonly interlaced?: boolean;
  /** A display pipeline that also writes this frame to memory. */
  readonly writesBack?: boolean;
}

/** One vertical strip of the image, as it leaves and enters a unit. */
export interface Strip {
  readonly source: Rect;
  readonly sink: Rect;
}

/** What a unit writes once a stream, once a frame and once a partition. */
export interface Writer {
  stream?(stage: Stage, layout: Layout): RegisterWrite[];
  frame?(stage: Stage, layout: Layout): RegisterWrite[];
  partition?(stage: Stage, layout: Layout, strip: Strip): RegisterWrite[];
}

export const surfaceOf = ({ surface, unit }: Stage): Surface => must(surface, `the image of ${unit.name}`);
export const isSideways = (rotation = 0): boolean => rotation % 180 !== 0;

/** Two 16-bit fields in one register. */
export const halves = (high: number, low: number): number => (high << 16) | low;
export const bitIf = (condition: unknown, bit: number): number => (condition ? 1 << bit : 0);
export const quotient = (dividend: number, divisor: number): number => Math.floor(dividend / divisor);

/** From Gen3 on, the hardware cannot swap the chroma of three planes, so their addresses change places. */
export function inHardwareOrder(
  { variant }: Layout,
  format: PixelFormat,
  [y = 0, c0 = 0, c1 = 0]: readonly number[],
): [number, number, number] {
  return variant.generation > 2 && format.bits.length === 3 && format.redChromaFirst
    ? [y, c1, c0]
    : [y, c0, c1];
}

/** The fields that VI6_RPF_INFMT and VI6_WPF_OUTFMT have in common. */
export function formatFields(format: PixelFormat | undefined, converts: boolean): number {
  return (
    (format?.hardware ?? 0) |
    bitIf(converts, 8) |
    bitIf(format?.redChromaFirst, 14) |
    bitIf(format?.lumaFirst, 15)
  );
}

/** Bytes from the start of a line to a column. The count of bits wraps at 32. */
export function columnOffset({ bits, hsub }: PixelFormat, plane: number, column: number): number {
  return Math.imul(quotient(column, plane ? hsub : 1), bits[plane] ?? 0) >>> 3;
}
