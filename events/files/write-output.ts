import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { InputError } from '../input-error.js';
import { onFile } from './system-error.js';

/** Refuses an output that is one of the command's inputs, by any of its names. */
export function checkNotAnInput(output: string, inputs: readonly string[]): void {
  const identity = (file: string): string | undefined => {
    const stats = onFile(file, 'read', () => statSync(file, { throwIfNoEntry: false }));
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const written = identity(output);
  if (written && inputs.some((input) => identity(input) === written))
    throw new InputError('this is also an input; choose another name for the output', { file: output });
}

/** Writes a whole file, so that a failure leaves an earlier one as it was. */
export function writeOutput(file: string, content: string | Uint8Array): void {
  onFile(file, 'write', () => {
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(file, content);
    const draft = `${file}.${process.pid}.part`;
    try {
      writeFileSync(draft, content);
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
