import { clamp } from './numbers.js';
import type { Rect } from '../../uapi/ioctls/ioctl.js';

export type Size = Pick<Rect, 'width' | 'height'>;

export function wholeFrame({ width, height }: Size): Rect {
  return { left: 0, top: 0, width, height };
}

/** Sizes the rectangle to fit the frame, then slides it in. */
export function insideFrame(asked: Rect, frame: Size, smallest: Size = { width: 1, height: 1 }): Rect {
  const width = clamp(asked.width, smallest.width, frame.width);
  const height = clamp(asked.height, smallest.height, frame.height);
  return {
    left: clamp(asked.left, 0, frame.width - width),
    top: clamp(asked.top, 0, frame.height - height),
    width,
    height,
  };
}
