/** From the mildest to the worst. A `note` is no problem: it explains a wait that is meant to happen. */
export const SEVERITIES = ['note', 'warning', 'error', 'race', 'violation'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What makes an event stand out. */
export interface Finding {
  readonly severity: Severity;
  readonly text: string;
}
