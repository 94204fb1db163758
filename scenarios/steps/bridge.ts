/** Steps in which the bridge driver calls its sub-devices. */
import * as z from 'zod';
import { u32 } from '../fields.js';
import { outcomeOf, subdevName } from './calls.js';
import { stepKind, type StepContext, type StepKind, type StepKinds, type StepOutcome } from './step.js';

const operation = {
  op: z.string().describe('Its category and name, such as core.s_power or pad.set_fmt'),
  arg: z.unknown().optional(),
};

function callOn({ client }: StepContext, call: string, entity: string, fields: object = {}): StepOutcome {
  return outcomeOf(client.call({ call, in: { entity: subdevName(client.board.view, entity), ...fields } }));
}

function groupStep(call: string, description: string): StepKind {
  const group = u32.optional().describe('Only sub-devices with this group id');
  const mask = u32.optional().describe('Only those whose group id has one of these bits');
  return stepKind(z.strictObject({ ...operation, group, mask }).describe(description), ({ client }, value) =>
    outcomeOf(client.call({ call, in: value })),
  );
}

function lockStep(verb: 'lock' | 'unlock', description: string): StepKind {
  const settings = z.strictObject({
    entity: z.string(),
    lock: z.enum(['state', 'controls']).default('state'),
  });
  return stepKind(settings.describe(description), (context, { entity, lock }) =>
    callOn(context, `subdev.${verb}_${lock}`, entity),
  );
}

export const BRIDGE_STEPS: StepKinds = {
  'subdev-call': stepKind(
    z
      .strictObject({ entity: z.string(), ...operation })
      .describe('The bridge calls one operation of a sub-device'),
    (context, { entity, ...call }) => callOn(context, 'subdev.call', entity, call),
  ),
  'call-all': groupStep('bridge.call_all', 'The bridge calls an operation on a group, and ignores errors'),
  'call-until-error': groupStep('bridge.call_until_err', 'The same, up to the first error'),
  'frame-desc': stepKind(
    z.strictObject({ entity: z.string(), pad: u32 }).describe("Gets a source pad's frame descriptor"),
    (context, { entity, pad }) =>
      callOn(context, 'subdev.call', entity, { op: 'pad.get_frame_desc', arg: { pad } }),
  ),
  lock: lockStep('lock', 'The driver takes a lock, and holds it until unlock'),
  unlock: lockStep('unlock', 'The driver releases a lock'),
};
