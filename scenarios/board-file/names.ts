import { i2cName } from '../../machines/driver-core/i2c.js';
import { suggestion } from '../../events/nearest.js';
import type { BoardFile, NodeEntry } from './shape.js';
import type { Where } from './where.js';

export type Entry = BoardFile['entities'][number];

export function isNode(entry: Entry): entry is NodeEntry {
  return entry.function === 'capture' || entry.function === 'metadata-capture';
}

/** What the kernel calls the entity: a chip on I2C has its address after its name. */
export function fullName(entry: Entry): string {
  if (isNode(entry) || !entry.i2c) return entry.name;
  const isComplete = entry.name.endsWith(i2cName('', entry.i2c));
  return isComplete ? entry.name : i2cName(entry.name, entry.i2c);
}

/** Inside the file, a chip can go by its short name as long as no other has it. */
export class Names {
  readonly #full = new Set<string>();
  readonly #short = new Map<string, string[]>();

  constructor(entries: readonly Entry[], where: Where) {
    const addresses = new Set<string>();
    entries.forEach((entry, index) => {
      const name = fullName(entry);
      const here = where.in(index);
      if (this.#full.has(name)) here.fail(`two entities are named "${name}"`);
      if (name === 'media' || name.startsWith('/dev/'))
        here.fail(`"${name}" is how calls name a device node; choose another name`);
      const address = !isNode(entry) && entry.i2c && i2cName('', entry.i2c);
      if (address && addresses.has(address)) here.in('i2c').fail(`two chips have the address${address}`);
      if (address) addresses.add(address);
      this.#full.add(name);
      this.#short.set(entry.name, [...(this.#short.get(entry.name) ?? []), name]);
    });
  }

  /** Nothing, if no entity goes by that name. */
  find(name: string, where: Where): string | undefined {
    if (this.#full.has(name)) return name;
    const matches = this.#short.get(name) ?? [];
    return matches.length > 1 ? where.fail(`"${name}" could be "${matches.join('" or "')}"`) : matches[0];
  }

  resolve(name: string, where: Where): string {
    return (
      this.find(name, where) ?? where.fail(`no entity is named "${name}"${suggestion(name, [...this.#full])}`)
    );
  }
}
