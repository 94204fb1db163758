import { expect, test } from 'vitest';
import { PLANTED_FAULTS } from '../../../events/messages/display-list.js';
import { callsFrom, edgeFrom, rememberingStep } from '../../../tools/explore/core.js';
import { createCall } from '../../../tools/explore/moves.js';
import { CAST } from '../../../tools/explore/system.js';
import { afterMove, callerMoves, firstWorlds, hardwareMoves, keyOf } from '../../../tools/explore/world.js';
import { explore } from '../../../tools/explore/explore.js';
import { given } from '../../support/board.js';

const cases = [
  { fault: undefined, bounds: { commits: 3, lists: 3, bodies: 1 } },
  ...PLANTED_FAULTS.map((fault) => ({
    fault,
    bounds: { commits: fault === 'pending-not-freed' ? 3 : 2, lists: 3, bodies: 1 },
  })),
];

test.each(cases)(
  'the search and the XState machines agree on every state and move (fault: $fault)',
  ({ fault, bounds }) => {
    const { board, view } = given('vsp1-dl', { pace: 'stepped' });
    board.call(createCall(bounds, fault));
    const remembered = rememberingStep();
    const open = firstWorlds(bounds, fault).map((world) => ({ world, snapshot: board.snapshot() }));
    const seen = new Set(open.map(({ world }) => keyOf(world)));
    const compared = new Map();
    for (const { world, snapshot } of open)
      for (const move of [...callerMoves(world, 'free-running', bounds), ...hardwareMoves(world)]) {
        const next = afterMove(world, move, remembered);
        const edge = `${world.core.id} ${move}`;
        if (!compared.has(edge)) {
          board.restore(snapshot);
          const answers = callsFrom(world.core, move).map((call) => board.call(call));
          const real = CAST.map(({ address }) => ({
            state: view.state(address),
            context: view.context(address),
          }));
          expect(JSON.stringify(next.core.system)).toBe(JSON.stringify(real));
          expect(edgeFrom(world.core, move).flags).toBe(answers.at(-1).out.flags ?? 0);
          compared.set(edge, board.snapshot());
        }
        if (!seen.has(keyOf(next))) open.push({ world: next, snapshot: compared.get(edge) });
        seen.add(keyOf(next));
      }
    expect(seen.size).toBe(explore({ caller: 'free-running', fault, ...bounds }).states);
  },
);
