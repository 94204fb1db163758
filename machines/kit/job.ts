import type { Reply } from '../../events/messages/calls.js';
import { isError, type Errno, type KernelError } from '../../uapi/errno.js';
import type { Delivery, Outgoing, Port } from './port.js';

/** A request to another actor, which answers with a reply. */
export interface Request extends Outgoing {
  /** The request that takes this one back, should a later step fail. */
  readonly undo?: Outgoing;
  /** Errors that do not stop the plan. */
  readonly tolerate?: 'all' | readonly Errno[];
}

/** A request, a message that gets no reply, or a failure that the driver already foresees. */
export type Step = Request | { readonly tell: Outgoing } | KernelError;

/** What a driver operation does to other actors, one step after another. */
export type Plan = readonly Step[];

/** A plan in progress. */
export interface Job {
  readonly caller: string;
  readonly awaited: Request | null;
  readonly todo: Plan;
  readonly undo: readonly Outgoing[];
  readonly error: KernelError | null;
}

function proceed(port: Port, job: Job): Job {
  for (const [index, step] of job.todo.entries()) {
    if (isError(step)) return { ...job, awaited: null, todo: [], error: step };
    const { target, message } = 'tell' in step ? step.tell : step;
    port.send(target, message);
    if (!('tell' in step)) return { ...job, awaited: step, todo: job.todo.slice(index + 1) };
  }
  return { ...job, awaited: null, todo: [] };
}

export function startJob(port: Port, caller: string, plan: Plan): Job {
  return proceed(port, { caller, awaited: null, todo: plan, undo: [], error: null });
}

/** A plan of messages that get no reply. */
export function told(messages: readonly Outgoing[]): Plan {
  return messages.map((tell) => ({ tell }));
}

/** For stopping and rolling back, which go on whatever fails. */
export function regardless(plan: Plan): Plan {
  return plan.flatMap((step): Step[] =>
    isError(step) ? [] : 'tell' in step ? [step] : [{ ...step, tolerate: 'all' }],
  );
}

interface HasJob {
  readonly job: Job | null;
}

export const jobGuards = {
  mustRollBack: ({ job }: HasJob): boolean => !!job?.error && !job.awaited && job.undo.length > 0,
  jobFailed: ({ job }: HasJob): boolean => !!job?.error && !job.awaited,
  jobOver: ({ job }: HasJob): boolean => !job?.awaited,
};

export const jobActions = {
  takeReply({ job }: HasJob, { data, port }: Delivery<Reply>): HasJob {
    if (!job?.awaited) return { job };
    const { undo, tolerate } = job.awaited;
    if (!isError(data)) return { job: proceed(port, undo ? { ...job, undo: [undo, ...job.undo] } : job) };
    if (tolerate === 'all' || tolerate?.includes(data.errno)) return { job: proceed(port, job) };
    return { job: { ...job, awaited: null, todo: [], error: { errno: data.errno, reason: data.reason } } };
  },
  rollBack({ job }: HasJob, { port }: Delivery): HasJob {
    return { job: job && proceed(port, { ...job, todo: regardless(job.undo), undo: [] }) };
  },
};
