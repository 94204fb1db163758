import type { Call } from '../../actors/calls.js';
import type { PlantedFault } from '../../events/messages/display-list.js';
import { FRAME_END } from '../../uapi/vsp1-display-list.js';

export const CALLERS = ['page-flip', 'free-running'] as const;
export type Caller = (typeof CALLERS)[number];

export interface Bounds {
  readonly commits: number;
  /** The manager has as many commands as lists. */
  readonly lists: number;
  readonly bodies: number;
}

/** What can happen next. A `rich` list has a pooled body and a command; a flagged commit asks for both optional completions. */
export const MOVES = [
  'build',
  'build rich',
  'commit',
  'commit flagged',
  'fetch',
  'frame end',
  'bottom field end',
] as const;
export type Move = (typeof MOVES)[number];

export const OPTIONAL_COMPLETIONS = FRAME_END.WRITEBACK | FRAME_END.INTERNAL;

/** RPF 0's luma address: any write will do, since the search tells commits apart by their order. */
const WRITE = { reg: 0x33c, value: 0x60000000 };
const AUTO_FLD_FOR_RPF0 = 0x10001;

export function createCall({ lists, bodies }: Bounds, fault?: PlantedFault): Call {
  return {
    call: 'dlm.create',
    in: { prealloc: lists, extended: 1, bodies, entries: 2, ...(fault && { fault }) },
  };
}

/** The calls on the board vsp1-dl that make a move. `list` and `body` are those that the caller has, or will get. */
export function callsOf(move: Move, list: number, body: number): Call[] {
  const build = [{ call: 'list.get' }, { call: 'list.write', in: { list, ...WRITE } }];
  switch (move) {
    case 'build':
      return build;
    case 'build rich':
      return [
        ...build,
        { call: 'body.get' },
        { call: 'body.write', in: { body, ...WRITE } },
        { call: 'list.add_body', in: { list, body } },
        { call: 'body.put', in: { body } },
        { call: 'list.pre_cmd', in: { list, flags: AUTO_FLD_FOR_RPF0 } },
      ];
    case 'commit':
    case 'commit flagged':
      return [{ call: 'list.commit', in: { list, flags: move === 'commit' ? 0 : OPTIONAL_COMPLETIONS } }];
    case 'fetch':
      return [{ call: 'dlm.hw_fetch' }];
    default:
      return [{ call: 'dlm.frame_end', in: { bottom_field: Number(move === 'bottom field end') } }];
  }
}
