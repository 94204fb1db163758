import { InputError, type Place } from './input-error.js';

const MIB = 1 << 20;

/** Each is well above real use. Past one, a file is refused before it costs much time or memory. */
export const LIMITS = {
  /** A dump or any other file that is read whole. */
  fileBytes: 16 * MIB,
  /** A scenario or a board file: YAML takes far more memory than its text. */
  yamlCharacters: 2 * MIB,
  yamlDepth: 64,
  /** Words, signs and runs of space. */
  yamlTokens: 500_000,
  /** The library searches the file anew for each. */
  yamlAliases: 5000,
  /** Values in a YAML file once its aliases are expanded. */
  yamlValues: 500_000,
  /** Characters in those values. */
  yamlText: 4 * MIB,
  /** A line of a log or a transcript. A log's header and snapshots hold the whole board. */
  lineCharacters: 32 * MIB,
  jsonDepth: 64,
  /** In one line, counted by its commas and opening brackets. */
  jsonValues: 4_000_000,
  /** Of a dump, with the text around it. */
  dumpLines: 200_000,
  entities: 2000,
  pads: 20_000,
  routes: 20_000,
  /** The kernel's own limit. */
  padsOfEntity: 511,
  links: 20_000,
  /** Each is offered to every notifier, and tried again after every other probe. */
  asyncEntities: 256,
  /** Entries in their `needs`, all together. */
  needs: 1000,
  /** Of anything that a machine makes by count. No call can ask for so many. */
  parts: 100_000,
  /** A scenario's steps, with every repeat counted out. */
  steps: 100_000_000,
  /** Keeps a run's time, in nanoseconds, inside what a number holds exactly. */
  virtualDays: 100,
} as const;

export function checkLimit(what: string, count: number, limit: number, place?: Place): void {
  if (count > limit)
    throw new InputError(`too many ${what}: the limit is ${limit.toLocaleString('en-US')}`, place);
}
