/** What a user's driver may answer. */
import * as z from 'zod';
import { errno } from '../fields.js';
import { validated } from '../validation.js';
import { busCode } from './fields.js';

const side = z.int().min(1).max(65535);
export const formatAnswer = z
  .strictObject({ code: busCode, width: side, height: side, pad: z.int(), stream: z.int() })
  .partial()
  .optional();
export const setting = z
  .strictObject({ min: z.int(), max: z.int(), default: z.int(), value: z.int() })
  .partial();
export const controlsAnswer = z.record(z.string(), setting).optional();
export const refusal = z.strictObject({ errno, reason: z.string() }).optional();
export const operationAnswer = z.strictObject({ out: z.json() }).optional();

export function checked<T>(schema: z.ZodType<T>, value: unknown, what = 'its answer'): T {
  if (value instanceof Promise) throw new Error('a driver answers at once, so its functions cannot be async');
  const result = validated(schema, value);
  if ('value' in result) return result.value;
  throw new Error(`${[what, ...result.path].join('.')}: ${result.message}`);
}
