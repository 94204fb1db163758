import { RunningBoard } from '../../actors/board.js';
import { InputError } from '../../events/input-error.js';
import { Dice } from './dice.js';
import { RandomCalls } from './random-calls.js';

const CALLS_AFTER_SET_UP = 60;
/** These stand for another driver that starts, locks or removes things behind the bridge's back. */
const BEHIND_THE_BRIDGE = /^(subdev\.(?!fail_next_start|signal)|bridge\.|device\.)/;

/** A sound set-up with random calls among and after its own. Gives the board, and whether it ever ran, and the causes of leaks. */
export function randomRun({ description, drivers, setUps }, { seed, pace, recorder, meddling }) {
  const dice = new Dice(seed);
  const probing = meddling && dice.chance(15) ? 'manual' : 'auto';
  const board = new RunningBoard(description, { pace, drivers, recorder, probing });
  const mayMake = (name) => meddling || !BEHIND_THE_BRIDGE.test(name);
  const random = new RandomCalls(board, dice, mayMake);
  const causes = { repeatedStreamOns: 0, stopTimedOut: false, lostList: false, reroutedLive: false };
  let ran = false;
  board.events$.subscribe(({ type, data, state }) => {
    ran ||= state === 'streaming' || type === 'list.commit';
    causes.lostList ||= type === 'violation' && data.rule === 'commit-while-active';
    causes.stopTimedOut ||= type === 'warning' && data.reason.startsWith('pipeline stop timeout');
  });
  const make = (call) => {
    const { seq } = board;
    if (!mayMake(call.call)) return;
    const node = call.call === 'VIDIOC_STREAMON' && /^video:(.*\.vsp .*put)$/.exec(board.files.get(call.fh));
    const isRepeated = node && board.view.queue(node[1]).streaming;
    try {
      const answer = board.call(call);
      random.learn(call, answer);
      if (isRepeated && !answer.errno) causes.repeatedStreamOns++;
      causes.reroutedLive ||=
        ran && call.call === 'VIDIOC_SUBDEV_S_ROUTING' && call.in?.which > 1 && !answer.errno;
    } catch (error) {
      // A call may be refused as bad input, but only before it has touched the board.
      if (error instanceof InputError && board.seq === seq) return;
      throw new Error(`${JSON.stringify(call)} threw: ${error.message}`, { cause: error });
    }
    if (dice.chance(8)) board.advance(dice.pick([1e3, 1e6, 17e6, 40e6, 100e6]));
  };
  const setUp = dice.pick(setUps) ?? [];
  const noise = dice.pick([0, 5, 30]);
  for (const call of setUp.slice(0, dice.below(1 + 2 * setUp.length))) {
    while (dice.chance(noise)) make(random.next());
    make(dice.chance(noise) ? random.varied(call) : call);
    if (ran && dice.chance(3)) break;
  }
  for (let count = 0; count < CALLS_AFTER_SET_UP; count++) make(random.next());
  return { board, ran, causes };
}
