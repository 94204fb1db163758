import { busCodeName } from '../uapi/bus-codes.js';
import type { Rect } from '../uapi/ioctls/ioctl.js';
import { NAMED_FIELDS, type PadSettings } from './syntax.js';

export function rectText({ left, top, width, height }: Rect): string {
  return `(${left},${top})/${width}x${height}`;
}

/** What goes between the brackets of `media-ctl -V`. Like media-ctl, it leaves out fields that are zero. */
export function settingsText({ format = {}, crop, compose, interval }: PadSettings): string {
  const rate = interval?.numerator ? `@${interval.numerator}/${interval.denominator}` : '';
  return [
    format.code === undefined
      ? rate
      : `fmt:${busCodeName(format.code)}/${format.width}x${format.height}${rate}`,
    ...NAMED_FIELDS.map(([label, key, names]) => format[key] && label + (names[format[key]] ?? 'unknown')),
    crop && `crop:${rectText(crop)}`,
    compose && `compose:${rectText(compose)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function partsOf({ format = {}, crop, compose, interval }: PadSettings): Record<string, string | undefined> {
  const named = NAMED_FIELDS.map(([label, key, names]) => {
    const value = format[key];
    return [label.slice(0, -1), value === undefined ? undefined : (names[value] ?? String(value))] as const;
  });
  return {
    code: format.code === undefined ? undefined : busCodeName(format.code),
    size: format.width === undefined ? undefined : `${format.width}x${format.height}`,
    ...Object.fromEntries(named),
    crop: crop && rectText(crop),
    compose: compose && rectText(compose),
    interval: interval && `${interval.numerator}/${interval.denominator}`,
  };
}

/** Each part of `asked` that `actual` departs from, as "size is 640x480, not 641x480". */
export function settingDifferences(asked: PadSettings, actual: PadSettings): string[] {
  const found = partsOf(actual);
  const [a, b] = [asked.interval, actual.interval];
  // Drivers write 1/30 as 10000/300000 too.
  const isSameRate = !!a && !!b?.denominator && a.numerator * b.denominator === b.numerator * a.denominator;
  return Object.entries(partsOf(asked))
    .filter(
      ([part, value]) => value !== undefined && value !== found[part] && !(part === 'interval' && isSameRate),
    )
    .map(([part, value]) => `${part} is ${found[part] ?? 'not set'}, not ${value}`);
}
