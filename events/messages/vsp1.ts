import type { Rect } from '../../uapi/ioctls/ioctl.js';

/** What building a memory-to-memory pipeline found. Units go by their short names, such as "rpf.0". */
export interface BuiltPipeline {
  /** In the order of the graph walk. */
  readonly units: readonly string[];
  readonly inputs: readonly string[];
  readonly output: string;
  readonly blender?: string;
  /** The blender's pad that each RPF reaches. */
  readonly layers: Readonly<Record<string, number>>;
  readonly scaler?: { readonly unit: string; readonly input: string };
}

export interface DisplayMode {
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  /** Of a frame, or of a field if interlaced. */
  readonly periodNs: number;
}

export interface Framebuffer {
  readonly pixelformat: number;
  readonly pitch: number;
  readonly addresses: readonly number[];
}

export interface Plane extends Framebuffer {
  readonly source: Rect;
  /** Of its corner on the screen. */
  readonly left: number;
  readonly top: number;
  readonly zpos: number;
  readonly alpha: number;
  readonly premultiplied: boolean;
}

/** What the UIF computes a CRC of: the output, or the plane at this position from the bottom. */
export type CrcSource = 'output' | number | null;

export interface Vsp1Data {
  /** STREAMON takes a reference. The first one builds the pipeline. */
  'm2m.get': BuiltPipeline;
  'm2m.put': undefined;
  'm2m.start_streaming': { readonly unit: string; readonly buffers: readonly number[] };
  'm2m.stop_streaming': { readonly unit: string };
  'm2m.buffer': { readonly unit: string; readonly index: number };
  /** Every node has a buffer. */
  'm2m.ready': undefined;
  'm2m.timeout': undefined;

  'du.enable': DisplayMode;
  'du.disable': undefined;
  'du.plane': { readonly rpf: number; readonly plane: Plane | null };
  'du.flush': { readonly writeback?: Framebuffer; readonly crc?: CrcSource };
  /** For the record: the display driver's callback, with the COMPLETED and WRITEBACK flags. */
  'du.complete': { readonly status: number };
  /** One display pipeline takes the BRU from the other. */
  'du.release_bru': undefined;
  'du.bru_released': undefined;
  'du.timeout': undefined;

  /** STRCMD. With no blanking, the WPF stops after one frame. */
  'engine.start': { readonly activeNs: number; readonly blankingNs?: number; readonly interlaced?: boolean };
  'engine.stop': undefined;
  'engine.frame_start': undefined;
  'engine.frame_end': undefined;
  /** A frame end that a caller steps. */
  'engine.interrupt': { readonly bottomField: boolean };
  'engine.late_interrupt': undefined;
  'engine.fault': { readonly drop?: number; readonly delayNs?: number; readonly underrun?: boolean };
  /** For the record. */
  'engine.interrupt_lost': undefined;
  /** The interrupt handler found the underrun bit set. */
  'engine.underrun': undefined;
}

export type Vsp1Message<Type extends keyof Vsp1Data = keyof Vsp1Data> = {
  [T in Type]: Vsp1Data[T] extends undefined
    ? { readonly type: T }
    : { readonly type: T; readonly data: Vsp1Data[T] };
}[Type];
