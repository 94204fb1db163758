import {
  chmodSync,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { InputError } from '../input-error.js';
import { STANDARD_INPUT } from './chunks.js';
import { onFile } from './system-error.js';

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    // Whoever opens the file next gets the same error, and says what it was for.
    return undefined;
  }
}

/** Refuses an output that is one of the command's inputs, by any of its names. */
export function checkNotAnInput(output: string, inputs: readonly string[]): void {
  const written = statOf(output);
  const isSame = (stats: Stats | undefined): boolean =>
    stats?.ino === written?.ino && stats?.dev === written?.dev;
  if (
    written?.isFile() &&
    inputs.some((input) => isSame(input === STANDARD_INPUT ? fstatSync(0) : statOf(input)))
  )
    throw new InputError('this is also an input; choose another name for the output', { file: output });
}

/** The ordinary file that an output would replace, behind any symbolic links. */
export function earlierOutput(file: string): string | undefined {
  // /dev/stdout may lead to a file that the shell holds open, and which must stay where it is.
  return statOf(file)?.isFile() && !/^\/(dev\/(std|fd\/)|proc\/)/.test(file) ? realpathSync(file) : undefined;
}

/** Writes a whole file, so that a failure leaves an earlier one as it was. */
export function writeOutput(file: string, content: string | Uint8Array): void {
  onFile(file, 'write', () => {
    const earlier = earlierOutput(file);
    if (!earlier && statOf(file)) return writeFileSync(file, content);
    const draft = `${earlier ?? file}.${process.pid}.part`;
    try {
      writeFileSync(draft, content);
      if (earlier) chmodSync(draft, statSync(earlier).mode);
      renameSync(draft, earlier ?? file);
    } finally {
      if (statOf(draft)) rmSync(draft);
    }
  });
}
