import type { IoctlCall } from '../../events/messages/calls.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { IOCTLS, isIoctl, type IoctlArgument, type IoctlName } from '../../uapi/ioctls/index.js';
import type { Field } from '../../uapi/struct.js';
import { zeroFilled } from '../../uapi/struct-values.js';
import { reply, type Delivery, type Port } from './port.js';

export interface IoctlContext<Context> {
  readonly context: Context;
  readonly fh: number;
  readonly port: Port;
}

/** What user space gets back and what changes in the actor. A refusal may have both too. */
export type Outcome<Context, Out> = (KernelError | { readonly errno?: undefined }) & {
  readonly out?: Out;
  readonly update?: Partial<Context>;
};

/** The ioctls that an actor answers at once, each a pure function. */
export type IoctlTable<Context> = {
  readonly [Name in IoctlName]?: (
    call: IoctlContext<Context>,
    argument: IoctlArgument<Name>,
  ) => Outcome<Context, IoctlArgument<Name>>;
};

export function argumentOf<Name extends IoctlName>(
  name: Name,
  event: Pick<IoctlCall, 'data'>,
): IoctlArgument<Name> {
  return zeroFilled(IOCTLS[name].argument as Field, event.data.in) as IoctlArgument<Name>;
}

export function noSuchIoctl(owner: string, name: string): KernelError {
  return refuse('ENOTTY', `"${owner}" does not implement ${name}`);
}

/** Replies with an outcome, and returns its change to the context. */
function conclude<Context>(
  { port, source }: Delivery,
  outcome: Outcome<Context, unknown>,
): Partial<Context> | undefined {
  const answer = outcome.out === undefined ? {} : { out: outcome.out };
  const errno = outcome.errno === 'ENOIOCTLCMD' ? 'ENOTTY' : outcome.errno;
  reply(port, source, isError(outcome) ? { errno, reason: outcome.reason, ...answer } : answer);
  return outcome.update;
}

/** The action that answers any call that the chart has no transition for. */
export function answerFrom<Context>(table: IoctlTable<Context>, owner: (context: Context) => string) {
  type Handler = (call: IoctlContext<Context>, argument: unknown) => Outcome<Context, unknown>;
  return (context: Context, event: Delivery<IoctlCall>): Partial<Context> | undefined => {
    const handler = isIoctl(event.type) ? (table[event.type] as Handler | undefined) : undefined;
    if (!handler) return conclude(event, noSuchIoctl(owner(context), event.type));
    return conclude(
      event,
      handler({ context, fh: event.data.fh, port: event.port }, argumentOf(event.type, event)),
    );
  };
}
