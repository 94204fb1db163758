import { InputError } from '../events/input-error.js';

/** Reads one of media-ctl's arguments from left to right. Space between tokens does not matter. */
export class Scanner {
  #position = 0;

  constructor(private readonly text: string) {}

  /** Takes the text in any letter case, or a match of the sticky pattern, if it comes next. */
  take(token: string | RegExp): string | undefined {
    while (/\s/.test(this.text.charAt(this.#position))) this.#position++;
    let taken: string | undefined;
    if (typeof token === 'string') {
      const next = this.text.slice(this.#position, this.#position + token.length);
      taken = next.toLowerCase() === token ? token : undefined;
    } else {
      token.lastIndex = this.#position;
      taken = token.exec(this.text)?.[0];
    }
    this.#position += taken?.length ?? 0;
    return taken;
  }

  expect(token: string | RegExp, what = `"${String(token)}"`): string {
    return this.take(token) ?? this.fail(`expected ${what}`);
  }

  /** A number that fits 32 bits. */
  number(what: string, pattern = /\d+/y): number {
    const value = Number(this.expect(pattern, what));
    return Math.abs(value) < 2 ** 32 ? value : this.fail(`${what} is too large`);
  }

  /** Reads items that commas separate, up to the end of the text. */
  listOf<Item>(item: (scanner: Scanner) => Item): Item[] {
    const items = [item(this)];
    while (this.take(',')) items.push(item(this));
    this.expect(/$/y, 'a comma or the end');
    return items;
  }

  fail(problem: string): never {
    const rest = this.text.slice(this.#position, this.#position + 30);
    throw new InputError(
      `${problem} at ${rest ? `'${rest}'` : 'the end'} (column ${this.#position + 1} of '${this.text.slice(0, 200)}')`,
    );
  }
}
