import { isMap, isNode, isScalar } from 'yaml';
import type * as z from 'zod';
import { at, InputError, type Place } from '../events/input-error.js';
import { parseYaml, type ParsedYaml } from './parse-yaml.js';
import { validated, type Path } from './validation.js';

/** A YAML document whose values can be traced back to their lines. */
export class YamlFile {
  readonly value: unknown;
  readonly #yaml: ParsedYaml;

  constructor(
    text: string,
    readonly file: string,
  ) {
    this.#yaml = at({ file }, () => parseYaml(text));
    this.value = this.#yaml.value;
  }

  /** Where the value at `path` is, or else the nearest thing around it. */
  placeOf(path: Path): Place {
    for (let depth = path.length; depth > 0; depth--) {
      const parent: unknown = this.#yaml.document.getIn(path.slice(0, depth - 1), true);
      const node: unknown = isMap(parent)
        ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === String(path[depth - 1]))?.key
        : this.#yaml.document.getIn(path.slice(0, depth), true);
      if (isNode(node) && node.range)
        return { file: this.file, line: this.#yaml.lines.linePos(node.range[0]).line };
    }
    return { file: this.file, line: 1 };
  }

  /** The value at `path` in one line: as it is written, unless that is a quoted string or takes several. */
  textOf(path: Path, value: unknown): string {
    if (typeof value === 'string') return value.trim().replace(/\s+/g, ' ');
    const node: unknown = this.#yaml.document.getIn(path, true);
    const written =
      isNode(node) && node.range ? this.#yaml.text.slice(node.range[0], node.range[1]).trim() : undefined;
    return written === undefined || written.includes('\n') ? JSON.stringify(value) : written;
  }

  /** Validates a value that was found at `path`. */
  check<T>(schema: z.ZodType<T>, value: unknown, path: Path = []): T {
    const result = validated(schema, value);
    if ('value' in result) return result.value;
    const full = [...path, ...result.path];
    const name = full
      .filter((key, index) => typeof key === 'string' && (key !== 'steps' || index === full.length - 1))
      .join('.');
    const blamed = result.strayKey === undefined ? full : [...full, result.strayKey];
    throw new InputError(`${name ? `${name}: ` : ''}${result.message}`, this.placeOf(blamed));
  }
}
