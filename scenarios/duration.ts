import { InputError } from '../events/input-error.js';

const UNITS_NS: Readonly<Record<string, number>> = {
  ns: 1,
  us: 1e3,
  µs: 1e3,
  ms: 1e6,
  s: 1e9,
  min: 60e9,
  h: 3600e9,
};
export const DAY_NS = 24 * 3600e9;

/** "2s", "16.7 ms" */
export function parseDurationNs(text: string): number {
  const [, amount, unit = ''] =
    /^\s*(\d+(?:\.\d+)?)\s*(ns|us|µs|ms|s|min|h)\s*$/.exec(text.replace('\u03BC', 'µ')) ?? [];
  const durationNs = Math.round(Number(amount) * (UNITS_NS[unit] ?? NaN));
  if (Number.isNaN(durationNs))
    throw new InputError(
      `"${text}" is no duration; write a number and a unit (ns, us, ms, s, min, h), such as 2s`,
    );
  if (durationNs > DAY_NS) throw new InputError(`"${text}" is longer than the limit of 24h`);
  return durationNs;
}

/** Seconds to the microsecond, as the kernel's log gives them. */
export function timeText(timeNs: number): string {
  return (timeNs / 1e9).toFixed(6);
}
