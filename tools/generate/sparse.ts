import { isObject } from '../../events/json.js';
import { isEmpty } from '../../uapi/struct-values.js';

/** A structure without its zero fields, recorded or not. */
export function sparse(value: unknown): unknown {
  if (Array.isArray(value)) {
    const items = value.map(sparse);
    return items.slice(0, items.findLastIndex((item) => !isEmpty(item)) + 1);
  }
  if (!isObject(value)) return value;
  const fields = Object.entries(value).map(([name, field]) => [name, sparse(field)] as const);
  return Object.fromEntries(fields.filter(([, field]) => !isEmpty(field)));
}
