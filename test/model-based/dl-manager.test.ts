import { expect, test } from 'vitest';
import { assign, createMachine } from 'xstate';
import { given } from '../support/board.js';
import { pathsOf } from './paths.js';

const COMMITS = 4;
const LISTS = 5;
const EMPTY = { active: null, queued: null, pending: null };

const mayCommit = ({ context }) => context.commits < COMMITS;
const commitAs = (slot) =>
  assign(({ context }) => ({ [slot]: context.commits, commits: context.commits + 1, completed: null }));
const nothingCompletes = { actions: assign({ completed: false }) };
const advance = assign(({ context }) => ({
  active: context.queued,
  queued: context.pending,
  pending: null,
  completed: true,
}));

/** Slots hold commit numbers. The two states are those of UPDHDR, which a reset leaves as it is. */
const model = createMachine({
  context: { ...EMPTY, commits: 0, completed: null },
  initial: 'fetched',
  on: { reset: { actions: assign({ ...EMPTY, completed: null }) }, 'bottom field': nothingCompletes },
  states: {
    fetched: {
      on: {
        commit: { guard: mayCommit, target: 'unfetched', actions: commitAs('queued') },
        fetch: { actions: assign({ completed: null }) },
        'frame end': [
          { guard: ({ context }) => context.queued === null, ...nothingCompletes },
          { guard: ({ context }) => context.pending !== null, target: 'unfetched', actions: advance },
          { actions: advance },
        ],
      },
    },
    unfetched: {
      on: {
        commit: [
          {
            guard: (given) => mayCommit(given) && given.context.queued !== null,
            actions: commitAs('pending'),
          },
          { guard: mayCommit, actions: commitAs('queued') },
        ],
        fetch: { target: 'fetched', actions: assign({ completed: null }) },
        'frame end': nothingCompletes,
      },
    },
  },
});

const EVENTS = ['commit', 'fetch', 'frame end', 'bottom field', 'reset'].map((type) => ({ type }));
const paths = pathsOf(model, EVENTS);

test('the model reaches three full slots, and an older commit behind a newer one', () => {
  const contexts = paths.flatMap(([, path]) => path.steps.map(({ state }) => state.context));
  expect(contexts).toContainEqual(expect.objectContaining({ active: 0, queued: 1, pending: 2 }));
  expect(contexts).toContainEqual(expect.objectContaining({ queued: 2, pending: 1 }));
});

test.each(paths)('%s', (_, path) => {
  const { board } = given('vsp1-dl', { pace: 'stepped' });
  const lists = [];
  let out;
  const call = (name, argument?) => {
    const answer = board.call({ call: name, in: argument });
    expect(answer.violations).toEqual([]);
    out = answer.out;
  };
  const check =
    (updhdr) =>
    ({ context }) => {
      const slots = Object.keys(EMPTY).map((slot) => [slot, lists[context[slot]] ?? null]);
      expect(out).toMatchObject({ ...Object.fromEntries(slots), updhdr });
      expect(out.free).toHaveLength(LISTS - slots.filter(([, list]) => list !== null).length);
      expect(out.flags).toBe(context.completed === null ? undefined : Number(context.completed));
    };
  call('dlm.create', { prealloc: LISTS, bodies: 1, entries: 1 });
  path.testSync({
    states: { fetched: check(0), unfetched: check(1) },
    events: {
      commit() {
        call('list.get');
        lists.push(out.list);
        call('list.commit', { list: out.list });
      },
      fetch: () => call('dlm.hw_fetch'),
      'frame end': () => call('dlm.frame_end'),
      'bottom field': () => call('dlm.frame_end', { bottom_field: 1 }),
      reset: () => call('dlm.reset'),
    },
  });
});
