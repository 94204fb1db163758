/** Steps on a VSP1's hardware: its registers, and faults in its interrupts. */
import * as z from 'zod';
import { InputError } from '../../events/input-error.js';
import { parseDurationNs } from '../duration.js';
import { parsedText, u32 } from '../fields.js';
import { outcomeOf } from './calls.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

const LONGEST_DELAY_NS = 4e9;

const wpf = u32.optional().describe('The WPF, or the display pipeline; 0 if left out');

const delay = parsedText('Such as 2ms', (text) => {
  const delayNs = parseDurationNs(text);
  if (delayNs > LONGEST_DELAY_NS)
    throw new InputError(`"${text}" is longer than 4s; drop the interrupt instead`);
  return delayNs;
});

const delaySettings = z
  .union([z.string(), z.strictObject({ wpf, by: z.string() })])
  .describe('The next frame-end interrupt is handled late, by such as 2ms')
  .transform((given): unknown => (typeof given === 'string' ? { by: given } : given))
  .pipe(z.object({ wpf, by: delay }));

const count = u32.min(1);
const dropSettings = z
  .union([count, z.strictObject({ wpf, count })])
  .describe('So many frame-end interrupts never arrive')
  .transform((given) => (typeof given === 'number' ? { count: given } : given));

const registerSettings = z.strictObject({
  wpf,
  show: z.string().optional().describe('Prints the registers whose names contain this, such as RPF0'),
});

function registers(
  { client, note }: StepContext,
  { wpf, show }: z.infer<typeof registerSettings>,
): StepOutcome {
  const answer = client.call({ call: 'hw.registers', in: { wpf } });
  if (show === undefined) return outcomeOf(answer);
  const shown = Object.entries(answer.out as Record<string, number>).filter(([name]) =>
    name.includes(show.toUpperCase()),
  );
  for (const [name, value] of shown) note(`${name} = 0x${value.toString(16).padStart(8, '0')}`);
  if (shown.length === 0) note(`no fetched list has written a register with "${show}" in its name`);
  return outcomeOf(answer);
}

export const VSP1_STEPS: StepKinds = {
  registers: stepKind(
    registerSettings.describe('Reads what display lists have written; check values with out'),
    registers,
  ),
  'drop-interrupt': stepKind(dropSettings, ({ client }, given) =>
    outcomeOf(client.call({ call: 'hw.drop_interrupt', in: given })),
  ),
  'delay-interrupt': stepKind(delaySettings, ({ client }, { wpf, by }) =>
    outcomeOf(client.call({ call: 'hw.delay_interrupt', in: { wpf, delay_ns: by } })),
  ),
  underrun: stepKind(
    z.strictObject({ wpf }).describe('The next frame-end interrupt finds an underrun'),
    ({ client }, given) => outcomeOf(client.call({ call: 'hw.underrun', in: given })),
  ),
};
