import { checkLimit, LIMITS } from '../../events/limits.js';

/** As the kernel's clamp(): the upper bound wins. */
export function clamp(value: number, low: number, high: number): number {
  return value >= high ? high : Math.max(value, low);
}

export function roundDown(value: number, step: number): number {
  return value - (value % step);
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** 0, 1, … count - 1. A damaged log or dump can bring any count here. */
export function range(count: number): number[] {
  checkLimit('lists, bodies or other parts', count, LIMITS.parts);
  return Array.from({ length: count }, (_, index) => index);
}
