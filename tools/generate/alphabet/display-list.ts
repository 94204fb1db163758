/** A display-list manager on its own: a caller's commits against the hardware's fetches and frame ends. */
import type { BoardView } from '../../../machines/driver/view.js';
import { managerOf } from '../../../machines/dl-manager/context.js';
import { range } from '../../../machines/kit/numbers.js';
import { hardwareOf } from '../../../machines/vsp1-hardware/context.js';
import { BODIES_PER_HEADER, FRAME_END } from '../../../uapi/vsp1-display-list.js';
import { topic, type Focus, type Move } from '../move.js';
import type { Tester } from '../tester.js';

/** One more than the slots hold, and one for a chain. */
const LISTS = 5;
const ENTRIES = 2;
const WRITE = { reg: 0x300, value: 0x12345678 };
const AUTO_FLD_FLAGS = 0x10001;

export const isDisplayListCall = (name: string): boolean => /^(dlm|list|body|du)\./.test(name);

/** The slots and UPDHDR of the first manager, which are all that its protocol depends on. */
export function slotWords(view: BoardView): string {
  const slots = (['active', 'queued', 'pending'] as const).filter(
    (slot) => managerOf(view, 0)[slot] !== null,
  );
  const unfetched = hardwareOf(view, 0).updatePending ? ', before the fetch' : '';
  return slots.length > 0 ? `with a list ${slots.join(', one ')}${unfetched}` : '';
}

/** Takes a list or a body, and gives its id; nothing if the pool is empty. */
function take(t: Tester, what: 'list' | 'body'): number | undefined {
  return (t.call(`${what}.get`).out as Record<string, number | null>)[what] ?? undefined;
}

function withList(run: (t: Tester, list: number) => void): Move['run'] {
  return (t) => {
    const list = take(t, 'list');
    if (list !== undefined) run(t, list);
  };
}

function protocolMoves(): Move[] {
  const move = topic('commits and interrupts');
  return [
    move(
      'commit a list',
      withList((t, list) => t.call('list.commit', { list })),
    ),
    move('the hardware fetches', (t) => t.call('dlm.hw_fetch')),
    move('a frame ends', (t) => t.call('dlm.frame_end')),
    move('a bottom field ends', (t) => t.call('dlm.frame_end', { bottom_field: 1 })),
    move('reset', (t) => t.call('dlm.reset')),
  ];
}

/** Each leaves the slots and pools as it found them, so they all fit into one test. */
function buildingMoves(): Move[] {
  const move = topic('building lists', { when: isUnused });
  const show = (t: Tester, list: number, flags = 0): void => {
    t.call('list.commit', { list, flags });
    t.call('dlm.hw_fetch');
    // The list completes, then its writeback does, and then nothing must.
    range(3).forEach(() => t.call('dlm.frame_end'));
    t.call('dlm.reset');
  };
  const exhaust =
    (what: 'list' | 'body'): Move['run'] =>
    (t) => {
      const taken: number[] = [];
      for (let id; (id = take(t, what)) !== undefined;) taken.push(id);
      for (const id of taken.reverse()) t.call(`${what}.put`, { [what]: id });
    };
  return [
    move('take every list, and put them back', exhaust('list')),
    move('take every body, and put them back', exhaust('body')),
    move(
      'show a list with writes, a body and a chain',
      withList((t, list) => {
        const [body, next] = [take(t, 'body'), take(t, 'list')];
        t.call('list.write', { list, ...WRITE });
        t.call('body.write', { body, ...WRITE });
        t.call('list.add_body', { list, body });
        t.call('body.put', { body });
        t.call('list.add_chain', { list, next });
        show(t, list);
      }),
    ),
    move(
      'show a list that asks for writeback',
      withList((t, list) => show(t, list, FRAME_END.WRITEBACK)),
    ),
    move(
      'show an internal list',
      withList((t, list) => show(t, list, FRAME_END.INTERNAL)),
    ),
    ...['list.pre_cmd', 'list.post_cmd'].map((call) =>
      move(
        `show a list after ${call}`,
        withList((t, list) => {
          t.call(call, { list, flags: AUTO_FLD_FLAGS });
          show(t, list);
        }),
      ),
    ),
  ];
}

function isUnused(view: BoardView): boolean {
  return managerOf(view, 0).free.length === LISTS;
}

function misuseMoves(): Move[] {
  const move = topic('misuse is reported', { spare: true });
  const calls = {
    'list.put': {},
    'list.write': WRITE,
    'list.add_body': { body: 0 },
    'list.add_chain': { next: 0 },
    'list.pre_cmd': {},
    'list.commit': {},
  };
  return [
    ...Object.entries(calls).map(([call, fields]) =>
      move(
        `${call} on a free list`,
        withList((t, list) => {
          t.call('list.put', { list });
          t.call(call, { list, ...fields });
        }),
      ),
    ),
    move('put and write a free body', (t) => {
      t.call('body.put', { body: 0 });
      t.call('body.write', { body: 0, ...WRITE });
    }),
    move('use a list and a body that are not there', (t) => {
      t.call('list.put', { list: LISTS });
      t.call('body.put', { body: BODIES_PER_HEADER });
    }),
    move(
      'add a body twice, and chain a list to itself',
      withList((t, list) => {
        const body = take(t, 'body');
        range(2).forEach(() => t.call('list.add_body', { list, body }));
        t.call('list.add_chain', { list, next: list });
        t.call('body.put', { body });
        t.call('list.put', { list });
      }),
    ),
    move(
      'write to a committed list',
      withList((t, list) => {
        t.call('list.commit', { list });
        t.call('list.write', { list, ...WRITE });
        t.call('dlm.reset');
      }),
      { when: isUnused },
    ),
  ];
}

export function displayListFocuses(view: BoardView): Focus[] {
  if (!view.driver.calls?.['dlm.create']) return [];
  const modes = [
    { title: 'continuous', singleshot: 0, extended: 1 },
    { title: 'single-shot', singleshot: 1, extended: 1 },
    { title: 'plain-header', singleshot: 0, extended: 0 },
  ];
  const early = topic('misuse is reported')('use it before it is created', (t) => {
    for (const call of ['list.get', 'dlm.frame_end', 'dlm.reset']) t.call(call);
  });
  return [
    ...modes.map(({ title, ...mode }): Focus => {
      const setup = { prealloc: LISTS, ...mode, bodies: 2, entries: ENTRIES };
      const moves = [...buildingMoves(), ...(mode.extended ? [...misuseMoves(), ...protocolMoves()] : [])];
      return {
        title: `${title} manager`,
        setUp: topic('')('create the manager', (t) => t.call('dlm.create', setup)),
        situation: () => slotWords(view),
        moves: moves.map((move) => ({ ...move, scope: title })),
      };
    }),
    { title: 'no manager', moves: [early] },
  ];
}
