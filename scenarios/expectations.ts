/** What a step may say about its own result, beside what it does. */
import * as z from 'zod';
import { addressMatches } from '../events/address.js';
import type { LoggedEvent } from '../events/envelope.js';
import type { Violation } from '../events/messages/calls.js';
import { errnoText, isError } from '../uapi/errno.js';
import { errno } from './fields.js';
import { firstDifference, unknownField } from './partial-match.js';
import type { StepOutcome } from './steps/step.js';

const eventPattern = z.strictObject({
  type: z.string().optional(),
  source: z.string().optional(),
  target: z.string().optional(),
  state: z.string().optional().describe("The target's new state"),
  data: z.record(z.string(), z.unknown()).optional(),
});

export const expectations = z.object({
  expect: errno.optional().describe('The step must fail with this errno'),
  violation: z.string().optional().describe('The step must break this rule; any other violation fails it'),
  out: z.record(z.string(), z.unknown()).optional().describe("Fields that the step's answer must have"),
  events: z
    .array(eventPattern)
    .optional()
    .describe('Events that the step must cause in this order, with any others between them'),
});

export type Expectations = z.infer<typeof expectations>;
type EventPattern = z.infer<typeof eventPattern>;

function matches({ source, target, ...fields }: EventPattern, event: LoggedEvent): boolean {
  return (
    (source === undefined || addressMatches(event.source, source)) &&
    (target === undefined || addressMatches(event.target, target)) &&
    !firstDifference(fields, event, '')
  );
}

/** Watches one step's events as they pass, keeping none, and then judges the step. */
export class StepWatch {
  #matched = 0;
  #violated = false;
  #unexpected: Violation['data'] | undefined;

  constructor(private readonly expected: Expectations) {}

  see(event: LoggedEvent): void {
    const awaited = this.expected.events?.[this.#matched];
    if (awaited && matches(awaited, event)) this.#matched++;
    if (event.type !== 'violation') return;
    const violation = event.data as Violation['data'];
    if (violation.rule === this.expected.violation) this.#violated = true;
    else this.#unexpected ??= violation;
  }

  /** Why the step failed, if it did. */
  failure(outcome: StepOutcome): string | undefined {
    const { expect, violation, out, events } = this.expected;
    if (this.#unexpected) return `violation (${this.#unexpected.rule}): ${this.#unexpected.reason}`;
    if (outcome && 'failure' in outcome) return outcome.failure;
    if (isError(outcome) && outcome.errno !== expect)
      return `${expect ? `expected ${expect}, but got ` : ''}${errnoText(outcome.errno)}: ${outcome.reason}`;
    if (expect && !isError(outcome)) return `expected ${expect}, but the step succeeded`;
    if (violation && !this.#violated) return `expected the violation ${violation}, but there was none`;
    const missing = events?.[this.#matched];
    if (missing)
      return `event ${this.#matched + 1} of those expected did not come${this.#matched ? ' after the one before it' : ''}: ${JSON.stringify(missing)}`;
    const answer = outcome && 'out' in outcome ? outcome.out : undefined;
    if (out && answer === undefined) return 'this step gives no answer for "out" to check';
    return out && (unknownField(out, answer, 'out') ?? firstDifference(out, answer, 'out'));
  }
}
