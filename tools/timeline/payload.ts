/** A log may be old or edited, so nothing in a payload is taken on trust. */
import { isObject } from '../../events/json.js';
import type { RegisterWrite } from '../../uapi/vsp1-display-list.js';

export function fieldsOf(data: unknown): Readonly<Record<string, unknown>> {
  return isObject(data) ? data : {};
}

export function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function numbersOf(value: unknown): number[] {
  return itemsOf(value).filter((item) => typeof item === 'number');
}

export function numberOf(value: unknown): number | undefined {
  return typeof value === 'number' ? value : undefined;
}

/** Unlike String(), it cannot be tripped by an object with a member called "toString". */
export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

export function writesOf(value: unknown): RegisterWrite[] {
  return itemsOf(value).map((write) => {
    const [register = 0, word = 0] = numbersOf(write);
    return [register, word];
  });
}
