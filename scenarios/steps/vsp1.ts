/** Steps on a VSP1's hardware: its registers, and faults in its interrupts. */
import * as z from 'zod';
import { InputError } from '../../events/input-error.js';
import { parseDurationNs } from '../duration.js';
import { outcomeOf } from './calls.js';
import { DISPLAY_STEPS } from './display.js';
import {
  parsedText,
  stepKind,
  u32,
  type StepContext,
  type StepKind,
  type StepKinds,
  type StepOutcome,
} from './step.js';

const LONGEST_DELAY_NS = 4e9;

const wpf = u32.optional().describe('The WPF, or the display pipeline; 0 if left out');

const delay = parsedText('Such as 2ms', (text) => {
  const delayNs = parseDurationNs(text);
  if (delayNs > LONGEST_DELAY_NS)
    throw new InputError(`"${text}" is longer than 4s; drop the interrupt instead`);
  return delayNs;
});

/** A step that takes its one value alone, or under `key` beside the WPF. */
function faultStep<Value extends number>(
  description: string,
  call: string,
  key: string,
  field: string,
  value: z.ZodType<Value>,
): StepKind {
  return stepKind(
    z.union([value, z.strictObject({ wpf, [key]: value })]).describe(description),
    ({ client }, given) => {
      const argument =
        typeof given === 'number' ? { [field]: given } : { wpf: given.wpf, [field]: given[key] };
      return outcomeOf(client.call({ call, in: argument }));
    },
  );
}

const registerSettings = z.strictObject({
  wpf,
  show: z.string().optional().describe('Prints the registers whose names contain this, such as RPF0'),
});

function registers(
  { client, note }: StepContext,
  { wpf, show }: z.infer<typeof registerSettings>,
): StepOutcome {
  const answer = client.call({ call: 'hw.registers', in: { wpf } });
  for (const [name, value] of Object.entries(
    show === undefined ? {} : (answer.out as Record<string, number>),
  ))
    if (name.includes(show?.toUpperCase() ?? '')) note(`${name} = 0x${value.toString(16).padStart(8, '0')}`);
  return outcomeOf(answer);
}

export const VSP1_STEPS: StepKinds = {
  ...DISPLAY_STEPS,
  registers: stepKind(
    registerSettings.describe('Reads what display lists have written; check values with out'),
    registers,
  ),
  'drop-interrupt': faultStep(
    'So many frame-end interrupts never arrive',
    'hw.drop_interrupt',
    'count',
    'count',
    u32.min(1),
  ),
  'delay-interrupt': faultStep(
    'The next frame-end interrupt is handled late',
    'hw.delay_interrupt',
    'by',
    'delay_ns',
    delay,
  ),
  underrun: stepKind(
    z.strictObject({ wpf }).describe('The next frame-end interrupt finds an underrun'),
    ({ client }, given) => outcomeOf(client.call({ call: 'hw.underrun', in: given })),
  ),
};
