/** Checks what a user wrote against a schema, and complains in the words of a YAML file. */
import { isDeepStrictEqual } from 'node:util';
import type * as z from 'zod';
import { isObject } from '../events/json.js';
import { suggestion } from '../events/nearest.js';

export type Path = readonly PropertyKey[];
type Issue = z.core.$ZodIssue;

export interface Complaint {
  readonly path: Path;
  readonly message: string;
  /** The key at `path` that should not be there. */
  readonly strayKey?: string;
}

/** A choice can reveal further choices, as an entity's function does its keys. */
const MOST_ROUNDS = 4;
const MOST_CHOICES_SHOWN = 20;

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'a mapping',
  record: 'a mapping',
};

function givenText(value: unknown): string {
  if (value === null) return 'nothing';
  if (typeof value === 'number') return String(value);
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a mapping';
  return JSON.stringify(value)?.slice(0, 60) ?? typeof value;
}

function keysOf(schema: unknown): string[] {
  return Object.keys((schema as Partial<z.ZodObject> | undefined)?.shape ?? {});
}

function choiceText(given: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  const listed = `${names.slice(0, MOST_CHOICES_SHOWN).join(', ')}${names.length > MOST_CHOICES_SHOWN ? ', …' : ''}`;
  const expected = names.length > 1 ? `one of ${listed}` : listed;
  if (given === undefined) return `this is missing; give ${expected}`;
  const hint = typeof given === 'string' && suggestion(given, names);
  return hint ? `unknown value ${givenText(given)}${hint}` : `expected ${expected}, not ${givenText(given)}`;
}

/** The words of an issue, while its schema is still at hand. One of the wrong type gets only what was expected. */
function wording(issue: z.core.$ZodRawIssue): string | undefined {
  const keys = keysOf(issue.inst);
  if (issue.code === 'invalid_type')
    return keys.length > 0
      ? `a mapping with keys such as ${keys.slice(0, 3).join(', ')}`
      : (KINDS[issue.expected] ?? issue.expected);
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    if (/^\d+\)\//.test(key))
      return `a comma ends a value inside { }, so put quotes round a rectangle: '(8,8)/640x480'`;
    return `unknown key "${key}"${suggestion(key, keys) || `; the keys here are ${keys.join(', ')}`}`;
  }
  if (issue.code !== 'too_small' && issue.code !== 'too_big') return undefined;
  const bound = issue.code === 'too_small' ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
  const unit = { string: 'characters', array: 'items' }[issue.origin as string];
  return unit ? `the number of ${unit} must be ${bound}` : `it must be ${bound}`;
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

/** Of a value that may take several forms, only the issues of the form that it has. */
function narrowed(issue: Issue, root: unknown): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  if (issue.errors.length === 0) {
    const { options = [] } = issue as { options?: string[] };
    return [{ code: 'invalid_value', values: options, path: issue.path, message: '' }];
  }
  const given = valueAt(root, issue.path);
  const isOtherForm = ({ code, path }: Issue): boolean =>
    path.length === 0 && (code === 'invalid_type' || (code === 'invalid_value' && typeof given !== 'string'));
  const forms = issue.errors.map((issues) => issues.flatMap((inner) => narrowed(inner, given)));
  const fitting = forms.find((issues) => !issues.some(isOtherForm));
  if (fitting) return fitting.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
  const expected = forms.flatMap(([first]) =>
    first?.code === 'invalid_value' ? first.values : first?.message,
  );
  return [
    {
      code: 'invalid_type',
      expected: 'union',
      path: issue.path,
      message: [...new Set(expected)].join(' or '),
    },
  ];
}

const looseSpelling = (text: unknown): string => String(text).toLowerCase().replace(/[-_ ]/g, '');

/** What was plainly meant: `sensor` by Sensor, EPIPE by -EPIPE, and no settings by a key with nothing after it. */
function meant(issue: Issue, given: unknown): unknown {
  if (issue.code === 'invalid_type') return issue.expected === 'object' && given === null ? {} : undefined;
  if (issue.code !== 'invalid_value' || typeof given !== 'string') return undefined;
  return issue.values.find(
    (value) => typeof value === 'string' && looseSpelling(value) === looseSpelling(given),
  );
}

function complaintOf(issue: Issue, given: unknown): Complaint {
  const { path, message } = issue;
  if (issue.code === 'invalid_value') return { path, message: choiceText(given, issue.values) };
  if (issue.code === 'unrecognized_keys') return { path, message, strayKey: issue.keys[0] };
  if (issue.code !== 'invalid_type') return { path, message };
  return {
    path,
    message:
      given === undefined
        ? `this is missing; give ${message}`
        : `expected ${message}, not ${givenText(given)}`,
  };
}

/** A mistyped key also leaves the right one missing, and says more. */
function mostTelling(faults: readonly Issue[]): Issue | undefined {
  const [first] = faults;
  const mapping = first?.path.slice(0, -1);
  return (
    faults.find(({ code, path }) => code === 'unrecognized_keys' && isDeepStrictEqual(path, mapping)) ?? first
  );
}

export function validated<T>(schema: z.ZodType<T>, value: unknown): { readonly value: T } | Complaint {
  let holder = { value };
  for (let round = 0; ; round++) {
    const result = schema.safeParse(holder.value, { error: wording });
    if (result.success) return { value: result.data };
    const issues = result.error.issues.flatMap((issue) => narrowed(issue, holder.value));
    const givenAt = ({ path }: Issue): unknown => valueAt(holder.value, path);
    const faults = issues.filter(
      (issue) => round === MOST_ROUNDS || meant(issue, givenAt(issue)) === undefined,
    );
    const fault = mostTelling(faults);
    if (fault) return complaintOf(fault, givenAt(fault));
    if (round === 0) holder = structuredClone(holder);
    for (const issue of issues) {
      const path = ['value', ...issue.path];
      const [parent, mended] = [valueAt(holder, path.slice(0, -1)), meant(issue, givenAt(issue))];
      if (isObject(parent) || Array.isArray(parent)) Object.assign(parent, { [path.at(-1) ?? '']: mended });
    }
  }
}
