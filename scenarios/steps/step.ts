import type * as z from 'zod';
import type { Client } from '../../actors/client.js';
import type { KernelError } from '../../uapi/errno.js';

export interface StepContext {
  readonly client: Client;
  /** Tells the user something that is no failure, such as a format that the driver adjusted. */
  note(text: string): void;
}

/** What happened: a kernel error, an assertion that did not hold, or success with what `out` can check. */
export type StepOutcome = KernelError | { readonly failure: string } | { readonly out?: unknown } | undefined;

/** One kind of step, such as `link`. */
export interface StepKind<Value = unknown> {
  /** The value after the step's key. Its description goes into the JSON Schema. */
  readonly schema: z.ZodType<Value>;
  run(context: StepContext, value: Value): StepOutcome;
}

export type StepKinds = Readonly<Record<string, StepKind>>;

export function stepKind<Value>(
  schema: z.ZodType<Value>,
  run: (context: StepContext, value: Value) => StepOutcome,
): StepKind {
  return { schema, run };
}
