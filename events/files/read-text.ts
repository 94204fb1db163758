import { checkLimit, LIMITS } from '../limits.js';
import { displayName, readChunks } from './chunks.js';
import { decodeWhole } from './decode.js';
import { tidied } from './tidy.js';

export { displayName, STANDARD_INPUT } from './chunks.js';

/** The one place where a user's whole file becomes text. */
export function readText(file: string): string {
  const name = displayName(file);
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of readChunks(file)) {
    checkLimit('bytes in this file', (size += chunk.length), LIMITS.fileBytes, { file: name });
    chunks.push(Buffer.from(chunk));
  }
  return tidied(decodeWhole(Buffer.concat(chunks), name));
}
