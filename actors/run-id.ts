import { customRandom } from 'nanoid';

const ID_LENGTH = 12;

/** The same seed gives the same id. */
export function runId(seed: number): string {
  let state = seed >>> 0;
  const nextByte = (): number => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 24;
  return customRandom('0123456789abcdefghjkmnpqrstvwxyz', ID_LENGTH, (size) =>
    Uint8Array.from({ length: size }, nextByte),
  )();
}
