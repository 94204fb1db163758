import type { BoardView } from '../../machines/driver/view.js';
import { isEnabled } from '../../machines/media-device/graph.js';
import { linksOfEntity } from '../../machines/media-device/lookup.js';
import { pipelineFaults } from '../../machines/pipeline/validate.js';
import { pipelinePads } from '../../machines/pipeline/walk.js';
import type { DrawnFault } from './drawing.js';

/** What would stop the pipeline of any video node that has an enabled link. */
export function faultsOf(view: BoardView): DrawnFault[] {
  const faults = view.board.entities
    .filter(({ kind, name }) => kind === 'video' && linksOfEntity(view.graph(), name).some(isEnabled))
    .flatMap(({ name }) => pipelineFaults(view, pipelinePads(view, { entity: name, pad: 0 })));
  const distinct = new Map(faults.map(({ reason, link, pad }) => [reason, { message: reason, link, pad }]));
  return [...distinct.values()];
}
