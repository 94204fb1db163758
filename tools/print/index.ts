import { RunningBoard } from '../../actors/board.js';
import { Client } from '../../actors/client.js';
import { InputError } from '../../events/input-error.js';
import { topologyText } from '../../media-ctl/topology-text.js';
import { readTopology } from '../../media-ctl/topology.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { drawingOf } from './annotate.js';
import { graphDot } from './dot.js';
import { topologyJson } from './json.js';

export type PrintFormat = 'text' | 'json' | 'dot' | 'svg';

/** dagre recurses along the longest path. */
const MOST_DRAWN = 1000;

/**
 * A board's topology as `media-ctl -p` prints it, or as JSON, Graphviz input or an image.
 *
 * @example
 * await printBoard(await loadBoard('vimc'), 'svg'); // '<svg xmlns=…'
 */
export async function printBoard(board: LoadedBoard, format: PrintFormat = 'text'): Promise<string> {
  const { entities, name } = board.description;
  if (format === 'svg' && entities.length > MOST_DRAWN)
    throw new InputError(`${entities.length} entities are too many to draw; the limit is ${MOST_DRAWN}`, {
      file: name,
    });
  const running = new RunningBoard(board.paste?.device.shown ?? board.description, {
    drivers: board.drivers,
  });
  const topology = readTopology(new Client(running), board.paste?.device.facts);
  if (format === 'text') return `${topologyText(topology)}\n`;
  if (format === 'json') return `${topologyJson(topology, board)}\n`;
  const { faultsOf } = await import('./faults.js');
  const drawing = drawingOf(topology, name, faultsOf(board));
  if (format === 'dot') return `${graphDot(drawing)}\n`;
  const { graphSvg } = await import('./svg.js');
  return `${graphSvg(drawing)}\n`;
}
