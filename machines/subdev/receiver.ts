/** What a digital receiver and an analogue decoder know of their input, and the formats that follow. */
import type { SubdevState } from '../../events/board-description.js';
import type { Signal } from '../../events/messages/framework.js';
import { FIELD } from '../../uapi/colour.js';
import type { Fraction } from '../../uapi/ioctls/ioctl.js';
import type { BtCapability, DvTimings } from '../../uapi/ioctls/timings.js';
import { DV_CAP, STD_525_60 } from '../../uapi/timings.js';
import type { SubdevOps } from '../driver/subdev-ops.js';

const LONGEST_VERTICAL_BLANK = 10240;
const MEASURED = [
  'width',
  'height',
  'interlaced',
  'polarities',
  'pixelclock',
  'hfrontporch',
  'hsync',
  'hbackporch',
  'vfrontporch',
  'vsync',
  'vbackporch',
  'il_vfrontporch',
  'il_vsync',
  'il_vbackporch',
] as const;

export interface Receiver {
  /** What is on the cable. */
  readonly signal: Signal;
  /** What user space has set. */
  readonly timings: DvTimings | null;
  readonly standard: number;
  /** Each block in hexadecimal, once user space has written some. */
  readonly edid?: readonly string[];
}

export function initialReceiver({ dvTimings, standards }: SubdevOps): Receiver | null {
  const signal = dvTimings ? { timings: dvTimings.initial } : standards && { standard: standards.initial };
  return signal ? { signal, timings: dvTimings?.initial ?? null, standard: standards?.initial ?? 0 } : null;
}

function sameTimings(a: DvTimings, b: DvTimings | null): boolean {
  return a.type === b?.type && MEASURED.every((field) => a.bt[field] === b.bt[field]);
}

/** Frames come only while the signal is what the receiver was set to. */
export function isLocked({ signal, timings, standard }: Receiver): boolean {
  if (typeof signal === 'string') return false;
  return 'timings' in signal ? sameTimings(signal.timings, timings) : !!(signal.standard & standard);
}

export function capabilityOf(modes: readonly DvTimings[]): BtCapability {
  const all = (field: 'width' | 'height' | 'pixelclock'): number[] => modes.map(({ bt }) => bt[field]);
  return {
    min_width: Math.min(...all('width')),
    max_width: Math.max(...all('width')),
    min_height: Math.min(...all('height')),
    max_height: Math.max(...all('height')),
    min_pixelclock: Math.min(...all('pixelclock')),
    max_pixelclock: Math.max(...all('pixelclock')),
    standards: modes.reduce((mask, { bt }) => mask | bt.standards, 0),
    capabilities: modes.reduce<number>(
      (mask, { bt }) => mask | (bt.interlaced ? DV_CAP.INTERLACED : DV_CAP.PROGRESSIVE),
      DV_CAP.CUSTOM,
    ),
  };
}

/** What puts the timings out of the receiver's range, if anything does. */
export function timingsFault(capability: BtCapability, { type, bt }: DvTimings): string | undefined {
  if (type !== 0) return `type ${type} is not BT.656/1120`;
  for (const field of ['width', 'height', 'pixelclock'] as const) {
    const [low, high] = [capability[`min_${field}`], capability[`max_${field}`]];
    if (bt[field] < low || bt[field] > high) return `${field} ${bt[field]} is outside ${low} to ${high}`;
  }
  if (!(capability.capabilities & (bt.interlaced ? DV_CAP.INTERLACED : DV_CAP.PROGRESSIVE)))
    return `it takes no ${bt.interlaced ? 'interlaced' : 'progressive'} signal`;
  const secondField = Math.max(bt.il_vfrontporch, bt.il_vsync, bt.il_vbackporch);
  if (secondField && !bt.interlaced) return 'a progressive signal has no second field';
  const tooLong =
    Math.max(bt.hfrontporch, bt.hsync, bt.hbackporch) > 3 * bt.width ||
    Math.max(bt.vfrontporch, bt.vsync, bt.vbackporch, secondField) > LONGEST_VERTICAL_BLANK;
  return tooLong ? 'the blanking is too long' : undefined;
}

function withPicture(
  state: SubdevState,
  size: { width: number; height: number; field: number },
  interval: Fraction,
): SubdevState {
  const configs = Object.entries(state.configs).map(
    ([key, config]) => [key, { ...config, format: { ...config.format, ...size }, interval }] as const,
  );
  return { ...state, configs: Object.fromEntries(configs) };
}

const divisor = (a: number, b: number): number => (b ? divisor(b, a % b) : a);

export function followingTimings(state: SubdevState, { bt }: DvTimings): SubdevState {
  const lines =
    bt.height +
    bt.vfrontporch +
    bt.vsync +
    bt.vbackporch +
    bt.il_vfrontporch +
    bt.il_vsync +
    bt.il_vbackporch;
  const pixels = lines * (bt.width + bt.hfrontporch + bt.hsync + bt.hbackporch);
  const common = divisor(pixels, bt.pixelclock);
  const size = { width: bt.width, height: bt.height, field: bt.interlaced ? FIELD.INTERLACED : FIELD.NONE };
  return withPicture(state, size, { numerator: pixels / common, denominator: bt.pixelclock / common });
}

export function framePeriodOf(standard: number): Fraction {
  return standard & STD_525_60 ? { numerator: 1001, denominator: 30000 } : { numerator: 1, denominator: 25 };
}

export function followingStandard(state: SubdevState, standard: number): SubdevState {
  return withPicture(
    state,
    { width: 720, height: standard & STD_525_60 ? 480 : 576, field: FIELD.INTERLACED },
    framePeriodOf(standard),
  );
}

export function followingReceiver(state: SubdevState, receiver: Receiver | null): SubdevState {
  if (!receiver) return state;
  return receiver.timings
    ? followingTimings(state, receiver.timings)
    : followingStandard(state, receiver.standard);
}
