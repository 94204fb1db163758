/** How states, lists and findings look, the same in every view. No meaning rests on colour alone. */
import type { Severity } from '../tracks/finding.js';

const LIST_COLOURS = 8;

/** `rest` is drawn hollow, `busy` and `live` filled, and `undoing` hatched. */
export type Tone = 'rest' | 'busy' | 'undoing' | 'live';

/** "continuous.queued" is "queued" where room is short. */
export function leafName(state: string): string {
  return state.includes('.') ? state.replace(/\S*\./g, '') : state;
}

export function toneOf(state: string): Tone {
  const leaf = leafName(state);
  if (
    /^(|idle|absent|empty|ready|registered|available|exhausted|stopped|off|disabled|un\w+ed|unbuilt)$/.test(
      leaf,
    )
  )
    return 'rest';
  if (leaf === 'rollingBack') return 'undoing';
  return /^(streaming|running|active|current|enabled)$/.test(leaf) ? 'live' : 'busy';
}

export const SIGNS: Readonly<Record<Severity, string>> = {
  note: 'i',
  warning: '!',
  error: '✕',
  race: '!',
  violation: '‼',
};

export const colourOf = (severity: Severity): string =>
  severity === 'note' ? 'muted' : severity === 'warning' ? 'warn' : 'bad';

export const listColour = (list: string | number): `list-${number}` =>
  `list-${Math.abs(Math.trunc(Number(list))) % LIST_COLOURS}`;

/** "16.7 ms", with no more decimals than a step of `stepNs` needs. */
export function durationText(ns: number, stepNs = ns / 100, unitOfNs = ns): string {
  const [unitNs, unit] =
    unitOfNs >= 1e9 ? [1e9, 's'] : unitOfNs >= 1e6 ? [1e6, 'ms'] : unitOfNs >= 1e3 ? [1e3, 'µs'] : [1, 'ns'];
  const decimals = Math.min(9, Math.max(0, Math.ceil(Math.log10(unitNs / Math.max(stepNs, 1)) - 1e-9)));
  return `${(ns / unitNs).toFixed(decimals)} ${unit}`;
}
