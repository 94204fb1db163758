/** Plays a trace on the real machines, and writes it down. */
import { Document, isMap, isSeq } from 'yaml';
import { RunningBoard } from '../../actors/board.js';
import type { Call } from '../../actors/calls.js';
import { bareManagerBoard } from '../../drivers/vsp1/bare-manager.js';
import { SCENARIO_VERSION } from '../../scenarios/scenario.js';
import { TRANSCRIPT_VERSION, transcriptLine } from '../../scenarios/transcript.js';
import { callsFrom, edgeFrom } from './core.js';
import type { Move } from './moves.js';
import type { Trace } from './search.js';
import { managerIn } from './system.js';
import { afterMove, type World } from './world.js';

/** Spreads the moves out on a timeline. */
const PAUSE = { wait: '4ms' };

export interface Counterexample {
  readonly last: World;
  /** Each move in words, with the slots after it. */
  readonly story: readonly string[];
  readonly scenario: string;
  readonly transcript: string;
}

function moveText(move: Move, before: World, after: World): string {
  if (move === 'build') return `build list ${after.core.held}`;
  if (move === 'build rich') return `build list ${after.core.held}, with a body and a command`;
  if (move === 'fetch')
    return `frame start: the hardware ${after.shown === before.shown ? 'repeats' : 'fetches'} list ${after.core.onScreen}`;
  if (move.startsWith('commit'))
    return `commit ${before.commits}: list ${before.core.held}${move === 'commit' ? '' : ', writeback and internal'}`;
  const isLate = before.owed > (before.interlaced ? 2 : 1);
  return `${isLate ? 'late ' : ''}${move === 'frame end' ? 'frame-end' : 'bottom-field'} interrupt`;
}

function slotsText({ core }: World): string {
  const { active, queued, pending } = managerIn(core.system);
  return Object.entries({ active, queued, pending })
    .map(([slot, list]) => `${slot} ${list ?? '-'}`)
    .join('  ');
}

export function counterexample(
  title: (last: World) => string,
  create: Call,
  { start, moves }: Trace,
): Counterexample {
  const board = new RunningBoard(bareManagerBoard, { pace: 'stepped' });
  const lines: object[] = [{ transcript: TRANSCRIPT_VERSION, board: bareManagerBoard.name }];
  const steps: object[] = [];
  const comments = new Map<number, string>();
  const play = (call: Call): void => {
    const answer = board.call(call);
    const { active, queued, pending } = answer.out as Record<string, unknown>;
    const out = /commit|frame_end/.test(call.call) ? { active, queued, pending } : undefined;
    lines.push(transcriptLine(call, answer));
    steps.push({
      call: call.in ? { name: call.call, in: call.in } : call.call,
      out,
      violation: answer.violations[0]?.rule,
    });
  };

  play(create);
  let last = start;
  const story = moves.map((move) => {
    const before = last;
    last = afterMove(before, move, edgeFrom);
    const text = moveText(move, before, last);
    comments.set(steps.length, text);
    callsFrom(before.core, move).forEach(play);
    steps.push(PAUSE);
    return `${text.padEnd(46)} ${slotsText(last)}`;
  });

  const scenario = new Document(
    { scenario: SCENARIO_VERSION, title: title(last), board: bareManagerBoard.name, pace: 'stepped', steps },
    { aliasDuplicateObjects: false },
  );
  const written = scenario.get('steps');
  if (isSeq(written))
    written.items.forEach((step, index) => {
      if (!isMap(step)) return;
      if (comments.has(index)) step.commentBefore = ` ${comments.get(index)}`;
      for (const { value } of step.items) if (isMap(value)) value.flow = true;
    });
  return {
    last,
    story,
    scenario: scenario.toString({ lineWidth: 0 }),
    transcript: lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
  };
}
