/** What an output folder holds already. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { onFile } from '../../events/files/system-error.js';
import { InputError } from '../../events/input-error.js';
import { MARK, type GeneratedFile } from './formats/format.js';

/** A transcript has no comments, so it is known by the title in its header. */
const GENERATED_HEADER = /^\{"transcript":\d+,"board":.*,"title":/;

/** Refuses to replace a file that no earlier run wrote. */
export function checkReplaceable(file: string): void {
  const top =
    existsSync(file) &&
    onFile(file, 'write', () => readFileSync(file, 'utf8'))
      .split('\n', 3)
      .join('\n');
  if (top && !top.includes(MARK) && !GENERATED_HEADER.test(top))
    throw new InputError(
      'generate did not write this file, and will not replace it; move it, or choose another folder',
      { file },
    );
}

/** Warns of files that would run along with the tests. None is deleted, since it may have been edited. */
export function strangers(
  folder: string,
  tests: readonly GeneratedFile[],
  inputs: readonly string[],
): string[] {
  const extension = path.extname(tests[0]?.name ?? '');
  const known = [...tests.map(({ name }) => name), ...inputs.map((input) => path.basename(input))];
  const [first, ...more] = readdirSync(folder)
    .filter((name) => path.extname(name) === extension && !known.includes(name))
    .sort();
  if (!extension || extension === '.ts' || first === undefined) return [];
  const others = more.length > 0 ? ` and ${more.length} more` : '';
  return [`${folder} also holds ${first}${others}, which this run did not write`];
}
