/** The pads of the UDS, which scales up and down, and of the SRU, which can double the size. */
import { clamp, roundDown } from '../kit/numbers.js';
import { type Size } from '../kit/rect.js';
import { withConfig } from '../subdev/state.js';
import {
  ARGB,
  AYUV,
  codesAtPad0,
  fitted,
  formatAt,
  listedSizes,
  MAX_SIZE,
  progressive,
  supported,
  type Limits,
  type PadRules,
} from './pad-rules.js';

const CODES = [ARGB, AYUV];
const LIMITS = [4, MAX_SIZE] as const;

/** A scaling ratio is input over output, with 12 bits after the point. */
export const UNITY = 0x1000;
const [STRONGEST_ENLARGEMENT, STRONGEST_REDUCTION] = [0x100, 0xffff];

/** How many pixels the UDS merges before it filters. */
export function prescaling(ratio: number): number {
  if (ratio < 4 * UNITY) return 1;
  return ratio < 8 * UNITY ? 2 : 4;
}

function scaledLimits(input: number): Limits {
  const at = (ratio: number): number =>
    Math.floor((roundDown(input - 1, prescaling(ratio)) * UNITY) / ratio) + 1;
  return [Math.max(at(STRONGEST_REDUCTION), LIMITS[0]), Math.min(at(STRONGEST_ENLARGEMENT), LIMITS[1])];
}

function scaler(
  outputLimits: (input: Size) => [Limits, Limits],
  output: (input: Size, asked: Size) => Size,
): PadRules {
  return {
    enumCode: codesAtPad0(CODES),
    enumSize({ state }, ask) {
      const sink = formatAt(state, 0);
      return ask.pad === 0
        ? listedSizes(ask, [sink.code], LIMITS)
        : listedSizes(ask, [sink.code], ...outputLimits(sink));
    },
    setFormat({ state }, { pad, format: asked }) {
      const sink =
        pad === 0
          ? progressive(supported(asked.code, CODES, AYUV), fitted(asked, LIMITS), asked)
          : formatAt(state, 0);
      const source = progressive(sink.code, output(sink, pad === 0 ? sink : asked), asked);
      return {
        out: { format: pad === 0 ? sink : source },
        state: withConfig(withConfig(state, 0, 0, { format: sink }), 1, 0, { format: source }),
      };
    },
  };
}

export const udsPads = scaler(
  ({ width, height }) => [scaledLimits(width), scaledLimits(height)],
  (input, asked) => ({
    width: clamp(asked.width, ...scaledLimits(input.width)),
    height: clamp(asked.height, ...scaledLimits(input.height)),
  }),
);

const canDouble = ({ width, height }: Size): boolean => Math.max(width, height) <= MAX_SIZE / 2;

export const sruPads = scaler(
  (input) => {
    const factor = canDouble(input) ? 2 : 1;
    return [
      [input.width, factor * input.width],
      [input.height, factor * input.height],
    ];
  },
  // Whichever of the two sizes is nearer wins. The driver tests the asked size for room to double, not the input's.
  (input, asked) =>
    canDouble(asked) && asked.width * asked.height > Math.floor((input.width * input.height * 9) / 4)
      ? { width: 2 * input.width, height: 2 * input.height }
      : input,
);
