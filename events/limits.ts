import { InputError, type Place } from './input-error.js';

const MIB = 1 << 20;

/** Each is well above real use. Past one, a file is refused before it costs much time or memory. */
export const LIMITS = {
  /** A dump or any other file that is read whole. */
  fileBytes: 16 * MIB,
  /** A scenario or a board file: YAML takes far more memory than its text. */
  yamlCharacters: 2 * MIB,
  yamlDepth: 64,
  /** Values in a YAML file once its aliases are expanded. */
  yamlValues: 500_000,
  /** A line of a log or a transcript. A log's header and snapshots hold the whole board. */
  lineCharacters: 32 * MIB,
  jsonDepth: 64,
  entities: 2000,
  /** The kernel's own limit. */
  padsOfEntity: 511,
  links: 20_000,
  /** A scenario's steps, with every repeat counted out. */
  steps: 100_000_000,
} as const;

export function checkLimit(what: string, count: number, limit: number, place?: Place): void {
  if (count > limit)
    throw new InputError(`too many ${what}: the limit is ${limit.toLocaleString('en-US')}`, place);
}
