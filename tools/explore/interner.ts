type Container = Record<string | number, unknown>;

/** Keeps one copy of each distinct JSON value, at every depth. Equal values become the same object. */
export class Interner {
  /** Of kept objects, and of every primitive met. */
  readonly #ids = new Map<unknown, number>();
  readonly #byKey = new Map<string, object>();

  /** `value` must not be used afterwards: its members are replaced by the kept ones. */
  intern<T extends object>(value: T): T {
    if (this.#ids.has(value)) return value;
    const key = this.keyOf(value);
    const known = this.#byKey.get(key);
    if (known) return known as T;
    this.#byKey.set(key, value);
    this.#idOf(value);
    return value;
  }

  /** A short text that equal values share. Keeps the value's members, but not the value. */
  keyOf(value: object): string {
    const members = value as Container;
    const names = Array.isArray(value) ? undefined : Object.keys(value);
    const units: number[] = [];
    const add = (id: number): void => void units.push(id >>> 16, id & 0xffff);
    add(this.#idOf(names?.join()));
    for (const name of names ?? (value as unknown[]).keys()) {
      const member = members[name];
      add(this.#idOf(typeof member === 'object' && member ? (members[name] = this.intern(member)) : member));
    }
    return String.fromCharCode(...units);
  }

  #idOf(value: unknown): number {
    let id = this.#ids.get(value);
    if (id === undefined) this.#ids.set(value, (id = this.#ids.size));
    return id;
  }
}
