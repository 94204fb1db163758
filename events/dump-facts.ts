import type { Fraction, Rect } from '../uapi/ioctls/ioctl.js';

/** What media-ctl showed of one stream of one pad, beside its format. A part that it left out is absent. */
export interface StreamFacts {
  /** Set where Linux 6.12 has no code of this name. "unknown" has code 0; any other gets a number of its own. */
  readonly codeName?: string;
  readonly interval?: Fraction;
  readonly cropBounds?: Rect;
  readonly crop?: Rect;
  readonly composeBounds?: Rect;
  readonly compose?: Rect;
}

/** What a dump shows of an entity, or leaves unknown. The generic driver finds it in the entity's `options`. */
export interface DumpFacts {
  /** Of the entity's heading in the paste. */
  readonly line?: number;
  /** media-ctl's words, such as "Node" and "DVB DEMUX". */
  readonly type?: string;
  readonly subtype?: string;
  /** Some of the entity's lines are not in the paste. */
  readonly cut?: true;
  /** Only other entities' links name it. Its kind is `other`, and it has just the pads that those links need. */
  readonly missing?: true;
  /** `none`: "0 routes", which a tool that is older than the kernel says too. `unknown`: the tool did not ask. */
  readonly routing: 'shown' | 'none' | 'unknown';
  /** The streams that showed a format, by "pad/stream". */
  readonly streams: Readonly<Record<string, StreamFacts>>;
  /** Digital video timings by pad, as the text between the brackets. */
  readonly timings?: Readonly<Record<number, readonly string[]>>;
  /** The dump names no device node, so the entity's `devicePath` is made up. */
  readonly pathUnknown?: true;
  /** Set where v4l2-ctl output gave a video node's format: the line, and the buffer type if it was named. */
  readonly nodeFormat?: { readonly line: number; readonly bufferType?: number };
}
