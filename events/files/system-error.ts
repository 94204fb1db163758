import { InputError } from '../input-error.js';

/** Runs a file operation, and turns the system's refusal into an input error that names the file. */
export function onFile<T>(file: string, verb: 'read' | 'write', work: () => T): T {
  if (file.includes('\0'))
    throw new InputError(`${JSON.stringify(file)} is no file name: it holds a zero byte`);
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || !('syscall' in error)) throw error;
    const cause = /^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
    throw new InputError(`cannot ${verb} it: ${cause}`, { file });
  }
}
