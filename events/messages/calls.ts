import type { KernelError } from '../../uapi/errno.js';
import type { IoctlName } from '../../uapi/ioctls/index.js';

export interface FileCall {
  readonly type: 'open' | 'close';
  /** `node` is there only for an open() that finds none. */
  readonly data: { readonly fh: number; readonly node?: string };
}

export interface IoctlCall {
  readonly type: IoctlName;
  /** `in` is the ioctl's structure; zero fields may be left out. */
  readonly data: { readonly fh: number; readonly in?: unknown };
}

/** A few ioctls write their argument back even when they fail. */
export type CallResult = { readonly out?: unknown } | (KernelError & { readonly out?: unknown });

/** Answers the request that its target sent last. */
export interface Reply {
  readonly type: 'reply';
  readonly data: CallResult;
}

export interface ClockAdvance {
  readonly type: 'clock.advance';
  readonly data: { readonly untilNs: number };
}

/** The core called a driver operation. Transcripts list the `traced` ones under `ops`. */
export interface DriverOp {
  readonly type: 'op';
  readonly data: { readonly op: string; readonly traced?: true };
}

/** Misuse that would corrupt or crash the kernel. The model reports it and carries on. */
export interface Violation {
  readonly type: 'violation';
  readonly data: { readonly rule: string; readonly reason: string };
}

/** The kernel would print a warning and carry on. */
export interface Warning {
  readonly type: 'warning';
  readonly data: { readonly reason: string };
}

export type CallMessage = FileCall | IoctlCall | Reply | ClockAdvance | DriverOp | Violation | Warning;
