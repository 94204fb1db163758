/** The data types of MIPI CSI-2. */
import { busCodeName } from './bus-codes.js';

const EMBEDDED_DATA = 0x12;
const USER_DEFINED = 0x30;
const BY_FAMILY: readonly (readonly [RegExp, Readonly<Record<string, number>>])[] = [
  [/^(?:S[RGB]{4}|Y)(\d+)_1X/, { 8: 0x2a, 10: 0x2b, 12: 0x2c, 14: 0x2d, 16: 0x2e, 20: 0x2f }],
  [/^[YUV]{4}(\d+)_[12]X/, { 8: 0x1e, 10: 0x1f }],
  [/^[YUV]{4,6}(\d+)_[01]_5X/, { 8: 0x18, 10: 0x19 }],
  [/^[RGB]{3}(\d+)_/, { 444: 0x20, 555: 0x21, 565: 0x22, 666: 0x23, 888: 0x24 }],
];

/** The data type that usually carries a bus code. */
export function dataTypeOf(code: number): number {
  const name = busCodeName(code);
  if (name.startsWith('META')) return EMBEDDED_DATA;
  return (
    BY_FAMILY.map(([family, types]) => types[family.exec(name)?.[1] ?? '']).find(Boolean) ?? USER_DEFINED
  );
}
