import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import type * as z from 'zod';
import { InputError, type Place } from '../events/input-error.js';

export type Path = readonly PropertyKey[];

/** A YAML document whose values can be traced back to their lines. */
export class YamlFile {
  readonly value: unknown;
  readonly #lines = new LineCounter();
  readonly #document: ReturnType<typeof parseDocument>;

  constructor(
    text: string,
    readonly file: string,
  ) {
    this.#document = parseDocument(text, { lineCounter: this.#lines, prettyErrors: false });
    const [error] = this.#document.errors;
    if (error)
      throw new InputError(`this is not valid YAML: ${error.message}`, {
        file,
        line: this.#lines.linePos(error.pos[0]).line,
      });
    try {
      this.value = this.#document.toJS();
    } catch (cause) {
      throw new InputError(`this is not valid YAML: ${(cause as Error).message}`, { file, line: 1 });
    }
  }

  /** Where the value at `path` is, or else the nearest thing around it. */
  placeOf(path: Path): Place {
    for (let depth = path.length; depth > 0; depth--) {
      const parent: unknown = this.#document.getIn(path.slice(0, depth - 1), true);
      const node: unknown = isMap(parent)
        ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === String(path[depth - 1]))?.key
        : this.#document.getIn(path.slice(0, depth), true);
      if (isNode(node) && node.range)
        return { file: this.file, line: this.#lines.linePos(node.range[0]).line };
    }
    return { file: this.file, line: 1 };
  }

  /** Validates a value that was found at `path`. */
  check<T>(schema: z.ZodType<T>, value: unknown, path: Path = []): T {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    const full = [...path, ...(issue?.path ?? [])];
    const name = full.filter((key) => typeof key === 'string' && key !== 'steps').join('.');
    const blamed = issue?.code === 'unrecognized_keys' ? [...full, ...issue.keys.slice(0, 1)] : full;
    throw new InputError(`${name ? `${name}: ` : ''}${issue?.message ?? 'invalid'}`, this.placeOf(blamed));
  }
}
