/** Values that scenarios and board files both have. */
import * as z from 'zod';
import { InputError } from '../events/input-error.js';
import { ERRNOS, type Errno } from '../uapi/errno.js';

/** Text that is parsed as the file is read, so that a slip on its last line is found before the first step runs. */
export function parsedText<T>(description: string, parse: (text: string) => T): z.ZodType<T> {
  return z
    .string(`text (${description})`)
    .describe(description)
    .transform((text, context) => {
      try {
        return parse(text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.addIssue({ code: 'custom', message: error.problem });
        return z.NEVER;
      }
    });
}

export const u32 = z.int().min(0).max(0xffffffff);

export const errno = z.enum(Object.keys(ERRNOS) as Errno[]);
