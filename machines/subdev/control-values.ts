/** What a control can hold, and its payload as bytes. */
import { CTRL_TYPE } from '../../uapi/controls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { clamp, range, roundDown } from '../kit/numbers.js';
import type { SubdevContext } from './context.js';
import { controlValue, hasPayload, type ControlSpec } from './controls.js';

/** A number, or a payload's elements. A string's are its bytes, without the terminator. */
export type ControlValue = number | readonly number[];

const WORD_BYTES: Readonly<Record<number, number>> = {
  [CTRL_TYPE.STRING]: 1,
  [CTRL_TYPE.U8]: 1,
  [CTRL_TYPE.U16]: 2,
  [CTRL_TYPE.INTEGER64]: 8,
};

const wordBytes = ({ type }: ControlSpec): number => WORD_BYTES[type] ?? 4;

export function elementBytes(control: ControlSpec): number {
  if (control.type === CTRL_TYPE.STRING) return control.maximum + 1;
  return control.type === CTRL_TYPE.AREA ? 8 : wordBytes(control);
}

export function elementCount({ dims = [] }: ControlSpec): number {
  return dims.reduce((product, size) => product * size, 1);
}

export function payloadBytes(control: ControlSpec): number {
  return elementCount(control) * elementBytes(control);
}

export function defaultOf(control: ControlSpec): ControlValue {
  if (!hasPayload(control)) return control.defaultValue;
  if (control.defaultPayload) return control.defaultPayload;
  if (control.type === CTRL_TYPE.STRING) return [...Buffer.alloc(control.minimum, ' ')];
  return range(payloadBytes(control) / wordBytes(control)).map(() => control.defaultValue);
}

/** The elements that an array control holds now. */
export function controlPayload(subdev: SubdevContext, control: ControlSpec): readonly number[] {
  return subdev.payloads[control.id] ?? [defaultOf(control)].flat();
}

export function storedValue(subdev: SubdevContext, control: ControlSpec): ControlValue {
  return hasPayload(control) ? controlPayload(subdev, control) : controlValue(subdev, control);
}

export function bytesOfPayload(control: ControlSpec, elements: readonly number[]): number[] {
  const size = wordBytes(control);
  const bytes = Buffer.alloc(size * elements.length + (control.type === CTRL_TYPE.STRING ? 1 : 0));
  elements.forEach((element, index) => {
    if (size === 8) bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(element)), index * size);
    else bytes.writeUIntLE((element >>> 0) % 256 ** size, index * size, size);
  });
  return [...bytes];
}

/** Reads the first `length` bytes. Those that are not given are zero. */
export function payloadOfBytes(control: ControlSpec, given: readonly number[], length: number): number[] {
  const size = wordBytes(control);
  const bytes = Buffer.alloc(length);
  bytes.set(given.slice(0, length));
  return range(length / size).map((index) => {
    if (size === 8) return Number(bytes.readBigInt64LE(index * size));
    const signed = size === 4 && control.type < CTRL_TYPE.U8;
    return signed ? bytes.readInt32LE(index * size) : bytes.readUIntLE(index * size, size);
  });
}

export function menuItem(control: ControlSpec, index: number): string | number | undefined {
  if (index < control.minimum || index > control.maximum) return undefined;
  if (control.type === CTRL_TYPE.MENU) return control.menu?.[index] || undefined;
  return control.type === CTRL_TYPE.INTEGER_MENU ? (control.integerMenu?.[index] ?? undefined) : undefined;
}

/** The value that the control would hold. Numbers are rounded into range; menus refuse instead. */
export function fittedValue(control: ControlSpec, value: number): number | KernelError {
  const { minimum, maximum, step, name } = control;
  switch (control.type) {
    case CTRL_TYPE.BOOLEAN:
      return value ? 1 : 0;
    case CTRL_TYPE.BUTTON:
      return 0;
    case CTRL_TYPE.BITMASK:
      return value & maximum;
    case CTRL_TYPE.AREA:
      return value || refuse('EINVAL', `"${name}" is an area, so neither side can be 0`);
    case CTRL_TYPE.MENU:
    case CTRL_TYPE.INTEGER_MENU:
      if (value < minimum || value > maximum)
        return refuse('ERANGE', `"${name}" takes ${minimum} to ${maximum}, not ${value}`);
      return menuItem(control, value) === undefined
        ? refuse('EINVAL', `"${name}" has no item ${value}`)
        : value;
    default: {
      const raised = value + Math.floor(step / 2);
      // The kernel guards this sum against overflow only where the maximum is not negative.
      const wraps = control.type === CTRL_TYPE.INTEGER && maximum < 0;
      return minimum + roundDown(clamp(wraps ? raised | 0 : raised, minimum, maximum) - minimum, step);
    }
  }
}

export function fitted(control: ControlSpec, value: ControlValue): ControlValue | KernelError {
  if (typeof value === 'number') return fittedValue(control, value);
  const { name, minimum, maximum, step } = control;
  if (control.type === CTRL_TYPE.STRING) {
    const { length } = value;
    return length < minimum || length > maximum || (length - minimum) % step
      ? refuse('ERANGE', `"${name}" takes ${minimum} to ${maximum} characters in steps of ${step}`)
      : value;
  }
  const elements = value.map((element) => fittedValue(control, element));
  return elements.find(isError) ?? (elements as number[]);
}
