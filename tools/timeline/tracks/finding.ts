import type { LoggedEvent } from '../../../events/envelope.js';
import { reasonText, summaryText } from '../summary.js';
import { fieldsOf } from '../payload.js';

/** From the mildest to the worst. A `note` is no problem: it explains a wait that is meant to happen. */
export const SEVERITIES = ['note', 'warning', 'error', 'race', 'violation'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What makes an event stand out. */
export interface Finding {
  readonly severity: Severity;
  readonly text: string;
}

export function findingOf({ type, data }: LoggedEvent): Finding | undefined {
  if (type === 'violation' || type === 'warning') return { severity: type, text: summaryText(type, data) };
  if (type === 'engine.interrupt_lost')
    return { severity: 'warning', text: 'A frame-end interrupt is lost.' };
  const text = fieldsOf(data).errno === undefined ? undefined : reasonText(data);
  return text === undefined ? undefined : { severity: 'error', text };
}
