import type { LoadedBoard } from '../../scenarios/load-board.js';
import { findingsOf } from '../why/index.js';
import type { DrawnFault } from './drawing.js';

/** What `why` finds for the video nodes that are in use. */
export function faultsOf(board: LoadedBoard): DrawnFault[] {
  return findingsOf(board).map(({ message, certain, link, pad }) => ({
    message,
    certain,
    pad,
    link: link && {
      source: { entity: link.source, pad: link.source_pad },
      sink: { entity: link.sink, pad: link.sink_pad },
    },
  }));
}
