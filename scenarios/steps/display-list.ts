/** Steps for a display-list manager on its own. Finer moves are `call` steps. */
import * as z from 'zod';
import type { Client } from '../../actors/client.js';
import { InputError } from '../../events/input-error.js';
import { suggestion } from '../../events/nearest.js';
import { FRAME_END } from '../../uapi/vsp1-display-list.js';
import { registerNames, registerOffset } from '../../uapi/vsp1-registers.js';
import { parsedText, u32 } from '../fields.js';
import { outcomeOf } from './calls.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

const registerName = parsedText('Such as VI6_RPF0_SRCM_ADDR_Y', (name) => {
  const offset = /^\d+$/.test(name) ? Number(name) : registerOffset(name.toUpperCase());
  if (offset === undefined)
    throw new InputError(`unknown register "${name}"${suggestion(name, registerNames())}`);
  return offset;
});

const commitSettings = z.strictObject({
  writes: z
    .array(
      z.tuple([
        z
          .union([u32, z.string()])
          .transform((given): unknown => String(given))
          .pipe(registerName),
        u32,
      ]),
    )
    .optional()
    .describe('Pairs of a register, by name or offset, and its value'),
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

/** A display's first pipeline is stepped like the manager on its own. */
const prefixOf = ({ board }: Client): string =>
  board.view.addresses('vsp1-display').length > 0 ? 'du' : 'dlm';

export const DISPLAY_LIST_STEPS: StepKinds = {
  commit: stepKind(commitSettings.describe('Gets a list, writes to it and commits it'), commit),
  fetch: stepKind(
    z.literal(true).describe('The hardware fetches the header and clears UPDHDR'),
    ({ client }) => outcomeOf(client.call({ call: `${prefixOf(client)}.hw_fetch` })),
  ),
  'frame-end': stepKind(
    z.enum(['frame', 'top', 'bottom']).describe('The frame-end interrupt, of a whole frame or a field'),
    ({ client }, field) =>
      outcomeOf(
        client.call({
          call: `${prefixOf(client)}.frame_end`,
          in: { bottom_field: Number(field === 'bottom') },
        }),
      ),
  ),
};
