/** Steps for a display-list manager on its own. Finer moves are `call` steps. */
import * as z from 'zod';
import { FRAME_END } from '../../uapi/vsp1-display-list.js';
import { outcomeOf } from './calls.js';
import { stepKind, u32, type StepContext, type StepKinds, type StepOutcome } from './step.js';

const commitSettings = z.strictObject({
  writes: z
    .array(z.tuple([u32, u32]))
    .optional()
    .describe('Pairs of register offset and value'),
  writeback: z.boolean().optional(),
  internal: z.boolean().optional(),
});

function commit(
  { client }: StepContext,
  { writes = [], writeback, internal }: z.infer<typeof commitSettings>,
): StepOutcome {
  const { list } = client.call({ call: 'list.get' }).out as { list: number | null };
  if (list === null) return { failure: 'no display list is free' };
  for (const [reg, value] of writes) client.call({ call: 'list.write', in: { list, reg, value } });
  const flags = (writeback ? FRAME_END.WRITEBACK : 0) | (internal ? FRAME_END.INTERNAL : 0);
  return outcomeOf(client.call({ call: 'list.commit', in: { list, flags } }));
}

export const DISPLAY_LIST_STEPS: StepKinds = {
  commit: stepKind(commitSettings.describe('Gets a list, writes to it and commits it'), commit),
  fetch: stepKind(
    z.literal(true).describe('The hardware fetches the header and clears UPDHDR'),
    ({ client }) => outcomeOf(client.call({ call: 'dlm.hw_fetch' })),
  ),
  'frame-end': stepKind(
    z.enum(['frame', 'top', 'bottom']).describe('The frame-end interrupt, of a whole frame or a field'),
    ({ client }, field) =>
      outcomeOf(client.call({ call: 'dlm.frame_end', in: { bottom_field: Number(field === 'bottom') } })),
  ),
};
