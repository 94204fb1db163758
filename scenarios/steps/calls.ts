/** Steps that are single calls, time passing, and assertions on the actors. */
import * as z from 'zod';
import type { Answer } from '../../actors/calls.js';
import { addressMatches, MEDIA, subdevAddress, videoAddress } from '../../events/address.js';
import { InputError } from '../../events/input-error.js';
import { checkLimit, LIMITS } from '../../events/limits.js';
import type { BoardView } from '../../machines/driver/view.js';
import { resolveEntity } from '../../media-ctl/names.js';
import { suggestion } from '../../events/nearest.js';
import { isError } from '../../uapi/errno.js';
import { isIoctl } from '../../uapi/ioctls/index.js';
import { DAY_NS, parseDurationNs } from '../duration.js';
import { parsedText } from '../fields.js';
import { stepKind, type StepContext, type StepKinds, type StepOutcome } from './step.js';

/** A few ioctls answer even as they fail. */
export function outcomeOf(answer: Answer): StepOutcome {
  const { out } = answer;
  return isError(answer)
    ? { errno: answer.errno, reason: answer.reason, ...(out !== undefined && { out }) }
    : { out };
}

/** Unlike media-ctl, a scenario may name an entity that is not in the graph, to see what a call on it gives. */
function entityName(view: BoardView, spec: string, kind?: 'subdev'): string {
  const described = view.board.entities.some(
    (entity) => entity.name === spec && (!kind || entity.kind === kind),
  );
  return described ? spec : resolveEntity(view, spec, kind).name;
}

export const subdevName = (view: BoardView, spec: string): string => entityName(view, spec, 'subdev');
const nodeName = (view: BoardView, node: string): string => (node === MEDIA ? node : entityName(view, node));

const callSettings = z.strictObject({
  name: z.string().describe('open, close, an ioctl, or a call from the kernel side such as list.commit'),
  fh: z.int().min(0).optional().describe('A file handle that an earlier call opened'),
  node: z.string().optional().describe("In place of fh: the scenario's own handle on this node"),
  in: z.record(z.string(), z.unknown()).optional(),
});

type CallSettings = z.infer<typeof callSettings>;

function call({ client }: StepContext, value: string | CallSettings): StepOutcome {
  const {
    name,
    node,
    fh: given,
    in: argument,
  }: CallSettings = typeof value === 'string' ? { name: value } : value;
  if (isIoctl(name) && node === undefined && given === undefined)
    throw new InputError(`${name} needs "node", or "fh" from an earlier open`);
  const fh = node === undefined ? given : client.handle(nodeName(client.board.view, node));
  return isError(fh) ? fh : outcomeOf(client.call({ call: name, fh, in: argument }));
}

/** An entity's name means the entity itself rather than its pipeline. */
function actorAddress(view: BoardView, asked: string): string {
  const addresses = view.addresses();
  const address =
    [asked, subdevAddress(asked), videoAddress(asked)].find((candidate) => addresses.includes(candidate)) ??
    addresses.find((candidate) => addressMatches(candidate, asked));
  if (!address)
    throw new InputError(`board "${view.board.name}" has no actor "${asked}"${suggestion(asked, addresses)}`);
  return address;
}

function assertStates({ client: { board } }: StepContext, states: Record<string, string>): StepOutcome {
  for (const [actor, wanted] of Object.entries(states)) {
    const state = board.view.state(actorAddress(board.view, actor));
    if (!state.split(' ').some((region) => `.${region}.`.toLowerCase().includes(`.${wanted}.`.toLowerCase())))
      return { failure: `"${actor}" is in state ${state}, not ${wanted}` };
  }
  return undefined;
}

export const CALL_STEPS: StepKinds = {
  call: stepKind(z.union([z.string(), callSettings]).describe('Any call that a transcript can make'), call),
  close: stepKind(z.string().describe("Closes the scenario's handle on a node"), ({ client }, node) => {
    client.close(nodeName(client.board.view, node));
    return undefined;
  }),
  'fail-next-start': stepKind(
    z.string().describe("That sub-device's next start returns EIO"),
    ({ client }, entity) =>
      outcomeOf(
        client.call({
          call: 'subdev.fail_next_start',
          in: { entity: subdevName(client.board.view, entity) },
        }),
      ),
  ),
  wait: stepKind(
    parsedText('Lets virtual time pass, such as 2s or 16ms', parseDurationNs),
    ({ client }, durationNs) => {
      checkLimit('days of virtual time', (client.board.nowNs + durationNs) / DAY_NS, LIMITS.virtualDays);
      client.board.advance(durationNs);
      return undefined;
    },
  ),
  'assert-state': stepKind(
    z.record(z.string(), z.string()).describe('The state that each of these actors must be in'),
    assertStates,
  ),
};
