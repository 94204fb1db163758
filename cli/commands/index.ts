import { addBoards } from './boards.js';
import { addCalls } from './calls.js';
import { addReplay } from './replay.js';
import { addRun } from './run.js';
import { addTimeline } from './timeline.js';
import { addPrint } from './print.js';
import { addWhy } from './why.js';
import { addGenerate } from './generate.js';
import { addExplore } from './explore.js';
import { addExec } from './exec.js';

/** In the order that --help lists them. Each loads its work only when it runs, to keep start-up short. */
export const COMMANDS = [
  addRun,
  addReplay,
  addTimeline,
  addCalls,
  addBoards,
  addPrint,
  addWhy,
  addGenerate,
  addExplore,
  addExec,
];
