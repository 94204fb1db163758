import { LiveView } from '../../../actors/board-view.js';
import { castOf } from '../../../actors/cast.js';
import { BUILT_IN_BOARDS, BUILT_IN_DRIVERS } from '../../../drivers/index.js';
import type { Chart } from '../../../machines/kit/model.js';

/** The chart of every machine that an actor of a built-in board runs, by the machine's name. */
export function builtInCharts(): Map<string, Chart> {
  const cast = BUILT_IN_BOARDS.flatMap((board) =>
    castOf(new LiveView(board, 'clock', BUILT_IN_DRIVERS, new Map())),
  );
  return new Map(cast.map(({ model }) => [model.id, model.chart]));
}
