/** A display pipeline, driven as a display driver would drive it. */
import { range } from '../../../machines/kit/numbers.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { topic, type Focus, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { slotWords } from './display-list.js';
import { driverCallMoves } from './driver-calls.js';
import { HUGE, PAST_THE_END, SMALL } from './survey.js';

const MODE = { width: 720, height: 576 };
const FRAMEBUFFER = 0x60000000;
const FRAMEBUFFER_BYTES = 0x800000;
const WRITEBACK = { writeback_addr: 0x70000000 };
const A_FEW_FRAMES = { kind: 'wait', durationMs: 50 } as const;
/** A small blender has two inputs. */
const MANY_PLANES = 3;

function showPlanes(t: Tester, count: number, on: object = {}): void {
  for (const rpf of range(count))
    t.call('du.plane', { ...on, rpf, addr: FRAMEBUFFER + rpf * FRAMEBUFFER_BYTES, ...SMALL });
}

function settle(t: Tester): void {
  for (const call of ['du.hw_fetch', 'du.frame_end', 'du.frame_end']) t.call(call);
}

function steppedMoves(view: BoardView, isEnabled: () => boolean, interlaced: boolean): Move[] {
  const move = topic('flips and interrupts', { when: isEnabled });
  const settled = topic('planes and writeback', {
    when: () => isEnabled() && slotWords(view) === 'with a list active',
  });
  const flushed = (name: string, change: Move['run'], flush?: object): Move =>
    settled(name, (t) => {
      change(t);
      t.call('du.flush', flush);
      settle(t);
    });
  return [
    flushed('show several planes', (t) => showPlanes(t, MANY_PLANES)),
    flushed('switch a plane off', (t) => t.call('du.plane', { rpf: 1 })),
    flushed('use an input that is not there', (t) =>
      t.call('du.plane', { rpf: PAST_THE_END, addr: FRAMEBUFFER, ...SMALL }),
    ),
    ...(interlaced ? [] : [flushed('write a frame back', (t) => showPlanes(t, 1), WRITEBACK)]),
    move('flip', (t) => {
      showPlanes(t, 1);
      t.call('du.flush');
    }),
    move('the hardware fetches', (t) => t.call('du.hw_fetch')),
    move('a frame ends', (t) => t.call('du.frame_end')),
    ...(interlaced ? [move('a bottom field ends', (t) => t.call('du.frame_end', { bottom_field: 1 }))] : []),
    move('disable', (t) => t.call('du.disable')),
    topic('')('enable again', (t) => t.call('du.enable', MODE), { when: () => !isEnabled() }),
  ];
}

function clockMoves(view: BoardView): Move[] {
  const flip = (t: Tester): void => {
    showPlanes(t, 1);
    t.call('du.flush');
    t.do(A_FEW_FRAMES);
  };
  return [
    topic('frames take their time')('flip, and wait', flip),
    ...driverCallMoves(view).map(({ name, run }) =>
      topic('frames take their time')(`flip after ${name}`, (t) => {
        run(t);
        flip(t);
      }),
    ),
  ];
}

/** The second pipeline comes to need the large blender, which the first has. */
function handOverFocus(pace: Focus['pace']): Focus {
  const second = { pipe: 1 };
  const move = (name: string, run: Move['run'], firstMode = MODE): Move =>
    topic(name, { scope: pace })(name, (t) => {
      t.call('du.enable', firstMode);
      run(t);
    });
  const enableWithPlanes =
    (mode: object): Move['run'] =>
    (t) => {
      showPlanes(t, MANY_PLANES, second);
      t.call('du.enable', { ...second, ...mode });
    };
  return {
    title: `two displays${pace === 'clock' ? '' : ', with no frame ending'}`,
    pace,
    moves: [
      move('a flush takes the blender over', (t) => {
        t.call('du.enable', { ...second, ...MODE });
        showPlanes(t, MANY_PLANES, second);
        t.call('du.flush', second);
      }),
      move('an enable takes the blender over', enableWithPlanes(MODE)),
      move('an enable takes the blender over, and then fails', enableWithPlanes(HUGE)),
      move('an enable takes the blender from a pipeline that failed', enableWithPlanes(MODE), HUGE),
    ],
  };
}

export function displayFocuses(view: BoardView): Focus[] {
  const [display, other] = view.addresses('vsp1-display');
  if (!display) return [];
  const isEnabled = (): boolean => view.state(display) === 'enabled';
  const tearDown = topic('')('disable the display', (t) => isEnabled() && t.call('du.disable'), {
    spare: true,
  });
  const early = (name: string, run: Move['run']): Move => topic(name)(name, run);
  return [
    ...[false, true].flatMap((interlaced): Focus[] => {
      const title = `${interlaced ? 'interlaced' : 'progressive'} display`;
      const setUp = topic('')('enable the display', (t) =>
        t.call('du.enable', { ...MODE, interlaced: Number(interlaced) }),
      );
      const scoped = (moves: Move[]): Move[] => moves.map((move) => ({ ...move, scope: title }));
      const situation = (): string => (isEnabled() ? slotWords(view) : 'once disabled');
      return [
        { title, setUp, tearDown, situation, moves: scoped(steppedMoves(view, isEnabled, interlaced)) },
        { title, setUp, tearDown, pace: 'clock', moves: scoped(clockMoves(view)) },
      ];
    }),
    {
      title: 'display that is not enabled',
      moves: [
        early('enable a mode that is too large', (t) => t.call('du.enable', HUGE)),
        early('take a stray interrupt', (t) =>
          [0, 1].forEach((field) => t.call('du.frame_end', { bottom_field: field })),
        ),
        early('flush', (t) => t.call('du.flush')),
        early('disable', (t) => t.call('du.disable')),
      ],
    },
    ...(other ? [handOverFocus('clock'), handOverFocus('stepped')] : []),
  ];
}
