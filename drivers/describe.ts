/** Shorthand for writing board descriptions. */
import type { LinkDescription } from '../events/board-description.js';
import { LINK, PAD } from '../uapi/media.js';

export const OFF = 0;
export const ON = LINK.ENABLED;
export const FIXED = LINK.ENABLED | LINK.IMMUTABLE;

/** A letter a pad: "i" is a sink and "o" a source. */
export function pads(letters: string): number[] {
  return [...letters].map((letter) => (letter === 'i' ? PAD.SINK : PAD.SOURCE));
}

export function link(
  source: string,
  sourcePad: number,
  sink: string,
  sinkPad: number,
  flags: number,
): LinkDescription {
  return { source: { entity: source, pad: sourcePad }, sink: { entity: sink, pad: sinkPad }, flags };
}
