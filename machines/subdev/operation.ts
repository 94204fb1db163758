import type { KernelError } from '../../uapi/errno.js';
import type { Field } from '../../uapi/struct.js';
import type { DriverAnswer, SubdevCall } from '../driver/subdev-ops.js';
import type { Receiver } from './receiver.js';

export type OperationResult =
  | (DriverAnswer & { readonly out?: unknown; readonly receiver?: Receiver })
  | (KernelError & { readonly out?: unknown });

/** An operation that the core knows. `run` gives nothing where the driver lacks it. */
export interface CoreOperation {
  readonly argument: Field;
  /** The core holds the state lock around it. */
  readonly locksState?: true;
  run(call: SubdevCall, argument: unknown): OperationResult | undefined;
}

export function operation<Argument>(
  argument: Field<Argument>,
  run: (call: SubdevCall, argument: Argument) => OperationResult | undefined,
): CoreOperation {
  return { argument, run };
}
