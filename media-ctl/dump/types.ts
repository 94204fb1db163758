/** What the text of a paste says, before any driver is chosen. */
import type { MediaDeviceInfo } from '../../events/board-description.js';
import type { StreamFacts } from '../../events/dump-facts.js';
import type { BusFormat, Route } from '../../uapi/ioctls/subdev.js';
import type { VideoFormat } from '../../uapi/ioctls/video.js';

/** A line of the paste after cleaning, with the number that it had before. */
export interface Line {
  readonly line: number;
  readonly text: string;
}

export interface DumpWarning {
  readonly line: number;
  readonly message: string;
}

export type Warn = (line: number, message: string) => void;

export interface DumpStream extends StreamFacts {
  readonly stream: number;
  readonly format: BusFormat;
}

/** One of the two lines that a link has, one at each end. */
export interface LinkMention {
  readonly line: number;
  readonly outgoing: boolean;
  readonly entity: string;
  readonly pad: number;
  /** Absent where the line was cut short. */
  readonly flags?: number;
}

export interface DumpPad {
  readonly index: number;
  readonly flags: number;
  readonly streams: DumpStream[];
  readonly timings: string[];
  readonly links: LinkMention[];
}

export interface DumpEntity {
  readonly line: number;
  readonly id: number;
  readonly name: string;
  /** What its heading announces. */
  readonly counts: { readonly pads?: number; readonly links?: number; readonly routes?: number };
  type?: string;
  subtype?: string;
  flags?: number;
  devicePath?: string;
  readonly routes: Route[];
  readonly pads: DumpPad[];
  /** Part of a line is lost. */
  damaged?: true;
}

export interface DumpDevice {
  readonly line: number;
  lastLine: number;
  info: Partial<MediaDeviceInfo>;
  readonly entities: DumpEntity[];
}

/** One "Format …:" block of v4l2-ctl, with whatever tells whose it is. */
export interface NodeFormat {
  readonly line: number;
  readonly devicePath?: string;
  readonly entity?: string;
  readonly bufferType?: number;
  readonly format: VideoFormat;
}

export interface Dump {
  readonly devices: readonly DumpDevice[];
  readonly nodeFormats: readonly NodeFormat[];
  readonly warnings: readonly DumpWarning[];
}
