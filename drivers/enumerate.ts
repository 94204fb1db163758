/** Answers to the enumerating pad operations, from a driver's lists. */
import type { CodeAsk, PadAnswer, SubdevCall } from '../machines/driver/subdev-ops.js';
import { refuse, type KernelError } from '../uapi/errno.js';

export function listedCode(
  { entity }: SubdevCall,
  { pad, index }: CodeAsk,
  codes: readonly number[],
): PadAnswer<CodeAsk> | KernelError {
  const code = codes[index];
  return code === undefined
    ? refuse('EINVAL', `pad ${pad} of "${entity.name}" lists no code at index ${index}`)
    : { out: { code } };
}
