/** From Gen3 on, some units take only a narrow strip at a time, so a frame runs as several. */
import type { Rect } from '../../uapi/ioctls/ioctl.js';
import { range } from '../kit/numbers.js';
import { configOf } from '../subdev/state.js';
import { isSideways, quotient, type Layout, type Stage, type Strip } from './layout.js';
import { formatAt } from './pad-rules.js';
import { doubles } from './processing-writes.js';
import { ROTATOR } from './wpf-writes.js';

const LINE_MEMORY = 256;

/** The widest strip that the unit can put out. */
function widestStrip(stage: Stage): number {
  const { unit, state, settings } = stage;
  if (unit.type === 'wpf' && isSideways(settings.rotation)) return ROTATOR.width;
  if (unit.type === 'sru') return doubles(stage) ? 2 * LINE_MEMORY : LINE_MEMORY;
  if (unit.type !== 'uds') return Infinity;
  const enlargement = quotient(formatAt(state, 1).width, formatAt(state, 0).width);
  return LINE_MEMORY * ([1, 2, 4].find((factor) => enlargement <= 2 * factor) ?? 8);
}

/** Left to right. A last strip that would be under half as wide takes half of the one before it. */
export function stripWidths(width: number, widest: number): number[] {
  const [whole, rest] = [quotient(width, widest), width % widest];
  const widths = range(whole).map(() => widest);
  if (rest === 0) return widths;
  const half = widest >> 1;
  return rest < half && whole > 0 ? [...widths.slice(1), half, half + rest] : [...widths, rest];
}

/** What a unit needs at its input to put out this window. */
function inputWindow(stage: Stage, { left, top, width, height }: Rect): Rect {
  if (stage.unit.type === 'sru' && doubles(stage))
    return { left: left >> 1, top: top >> 1, width: width >> 1, height: height >> 1 };
  if (stage.unit.type !== 'uds') return { left, top, width, height };
  const [input, output] = [formatAt(stage.state, 0), formatAt(stage.state, 1)];
  const scaled = (pixels: number): number => quotient(pixels * input.width, output.width);
  return { left: scaled(left), top: 0, width: scaled(width), height: input.height };
}

/**
 * Each stage's share of one window of the output. The driver goes through the stages backwards and takes that
 * for upstream, which it is only if the WPF's node started the pipeline.
 */
export function stripsOf(stages: readonly Stage[], output: Rect, isWhole: boolean): Strip[] {
  let window = output;
  const strips = stages.toReversed().map((stage): Strip => {
    const source = window;
    if (stage.unit.type !== 'rpf') return { source, sink: (window = inputWindow(stage, source)) };
    const { crop } = configOf(stage.state, 0);
    return { source, sink: isWhole ? crop : { ...crop, left: crop.left + source.left, width: source.width } };
  });
  return strips.reverse();
}

/** For each partition, the strip of each stage. */
export function partitionsOf({ variant, stages, output }: Layout): Strip[][] {
  const { width, height } = formatAt(output.state, 0);
  const widths = stripWidths(
    width,
    Math.min(width, ...(variant.generation > 2 ? stages.map(widestStrip) : [])),
  );
  let left = 0;
  return widths.map((strip) => {
    const window = { left, top: 0, width: strip, height };
    left += strip;
    return stripsOf(stages, window, widths.length === 1);
  });
}
