type Container = Record<string, unknown> | unknown[];

/** Keeps one copy of each distinct JSON value, at every depth. Equal values become the same object, with one id. */
export class Interner {
  readonly #ids = new Map<unknown, number>();
  readonly #byKey = new Map<string, object>();

  /** `value` must not be used afterwards: it may be taken apart. */
  intern<T extends object>(value: T): T {
    if (this.#ids.has(value)) return value;
    let key: string;
    if (Array.isArray(value)) {
      key = '[';
      for (let index = 0; index < value.length; index++) key += `${this.#keyOfMember(value, index)},`;
    } else {
      const names = Object.keys(value).join();
      key = `{${this.#idOfText(names)}:`;
      for (const name in value) key += `${this.#keyOfMember(value as Container, name)},`;
    }
    const known = this.#byKey.get(key);
    if (known) return known as T;
    this.#byKey.set(key, value);
    this.#ids.set(value, this.#ids.size);
    return value;
  }

  #idOfText(text: string): number {
    let id = this.#ids.get(text);
    if (id === undefined) this.#ids.set(text, (id = this.#ids.size));
    return id;
  }

  #keyOfMember(container: Container, name: string | number): string {
    const members = container as Record<string | number, unknown>;
    const member = members[name];
    if (typeof member === 'string') return `#${this.#idOfText(member)}`;
    if (typeof member !== 'object' || member === null) return `${member as number}`;
    return `#${this.#ids.get(member) ?? this.#ids.get((members[name] = this.intern(member)))}`;
  }
}
