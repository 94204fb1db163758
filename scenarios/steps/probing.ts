/** Steps that probe and remove devices, and ask what the board waits for. */
import * as z from 'zod';
import { awaitedDevices } from '../../machines/driver-core/pending.js';
import { isError } from '../../uapi/errno.js';
import { errno } from '../fields.js';
import { outcomeOf } from './calls.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

const failingProbe = z.strictObject({
  device: z.string(),
  fail: errno.describe('What its probe returns'),
  in: z.enum(['bound', 'complete']).optional().describe("The notifier's callback that the error comes from"),
});
const probes = z.union([z.string(), z.array(z.string()), failingProbe]);

function noteAwaited({ client, note }: StepContext): void {
  for (const { reason } of awaitedDevices(client.board.view)) note(reason);
}

function callEach(context: StepContext, call: string, asks: readonly object[]): StepOutcome {
  let outcome: StepOutcome;
  for (const ask of asks) if (isError((outcome = outcomeOf(context.client.call({ call, in: ask }))))) break;
  noteAwaited(context);
  return outcome;
}

const named = (devices: string | readonly string[]): object[] =>
  [devices].flat().map((device) => ({ device }));

function listText(names: readonly string[]): string {
  return (
    [...new Set(names)]
      .sort()
      .map((name) => `"${name}"`)
      .join(', ') || 'nothing'
  );
}

export const PROBING_STEPS: StepKinds = {
  probe: stepKind(probes.describe("These devices' drivers probe, in this order"), (context, value) =>
    callEach(
      context,
      'device.probe',
      typeof value === 'object' && 'device' in value ? [value] : named(value),
    ),
  ),

  remove: stepKind(
    z.union([z.string(), z.array(z.string())]).describe("Unbinds these devices' drivers"),
    (context, devices) => callEach(context, 'device.remove', named(devices)),
  ),

  'assert-waiting': stepKind(
    z.array(z.string()).describe('All that the board waits for; [] once it is complete'),
    (context, wanted) => {
      const awaited = listText(awaitedDevices(context.client.board.view).map(({ name }) => name));
      noteAwaited(context);
      return awaited === listText(wanted)
        ? undefined
        : { failure: `the board waits for ${awaited}, not for ${listText(wanted)}` };
    },
  ),

  'assert-entities': stepKind(
    z.array(z.string()).describe('Every entity in the graph, in any order'),
    ({ client }, wanted) => {
      const entities = listText(client.board.view.graph().entities.map(({ name }) => name));
      return entities === listText(wanted)
        ? undefined
        : { failure: `the graph has ${entities}, not ${listText(wanted)}` };
    },
  ),
};
