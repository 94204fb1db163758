import { InputError, type Place } from '../../events/input-error.js';
import type { Path } from '../validation.js';
import type { YamlFile } from '../yaml-file.js';

/** A place in a board file, for what its validators cannot see: names, pad numbers, settings that clash. */
export class Where {
  constructor(
    private readonly yaml: YamlFile,
    private readonly path: Path = [],
  ) {}

  get place(): Place {
    return this.yaml.placeOf(this.path);
  }

  in(...keys: PropertyKey[]): Where {
    return new Where(this.yaml, [...this.path, ...keys]);
  }

  fail(problem: string): never {
    throw new InputError(problem, this.place);
  }

  /** Fails at the first of these keys that the entry has. */
  forbid<Entry extends object>(entry: Entry, keys: readonly (keyof Entry & string)[], why: string): void {
    const key = keys.find((candidate) => entry[candidate] !== undefined);
    if (key) this.in(key).fail(`"${key}" ${why}`);
  }
}
