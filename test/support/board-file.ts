import { loadBoard } from '../../scenarios/load-board.js';
import { expectToPass, given } from './board.js';
import { scratch } from './cli.js';

/** Saves a board file, and a driver.ts beside it. */
export function boardFile(text: string, driver?: string) {
  const file = scratch();
  if (driver) file('driver.ts', `import { defineDriver } from 'v4l2sim';\n${driver}`);
  const path = file('board.yaml', text);
  return {
    path,
    file,
    load: () => loadBoard(path),
    run: (steps: string) => expectToPass(`board: board.yaml\nsteps:${steps}`, file('scenario.yaml')),
    async plugIn() {
      const { description, drivers } = await loadBoard(path);
      return given(description, { drivers });
    },
  };
}

/** A sensor, one sub-device and a node in a row, each with further keys. */
export function chain({ sensor = 'codes: [SRGGB8_1X8]', middle = '', node = '' } = {}) {
  return `entities:
  - {name: sensor, function: sensor, ${sensor}}
  - {name: middle, function: bridge, ${middle}}
  - {name: node, function: capture, ${node}}
links:
  - '"sensor":0 -> "middle":0 [ENABLED,IMMUTABLE]'
  - '"middle":1 -> "node":0 [1]'
`;
}
