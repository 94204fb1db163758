import { readFileSync } from 'node:fs';
import { onFile } from './system-error.js';

export const STANDARD_INPUT = '-';

/** The name that errors give a file. */
export function displayName(file: string): string {
  return file === STANDARD_INPUT ? '(standard input)' : file;
}

/** The one place where a user's file becomes text: no byte-order mark, and "\n" line ends. */
export function readText(file: string): string {
  const bytes = onFile(displayName(file), 'read', () => readFileSync(file === STANDARD_INPUT ? 0 : file));
  return new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n');
}
