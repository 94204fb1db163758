import type { BoardView } from '../machines/driver/view.js';
import { remotePad } from '../machines/media-device/lookup.js';
import { isSinkPad } from '../machines/subdev/state.js';

/** The sub-devices that feed an entity through each one's pad 0, nearest first. */
export function upstreamChain(view: BoardView, start: string): string[] {
  const chain: string[] = [];
  for (let entity = start; isSinkPad(view.entity(entity), 0);) {
    const source = remotePad(view.graph(), { entity, pad: 0 })?.entity;
    if (source === undefined || view.entity(source).kind !== 'subdev' || chain.includes(source)) break;
    chain.push((entity = source));
  }
  return chain;
}
