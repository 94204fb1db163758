import { addBoards } from './boards.js';
import { addCalls } from './calls.js';
import { addReplay } from './replay.js';
import { addRun } from './run.js';
import { addTimeline } from './timeline.js';

/** In the order that --help lists them. Each loads its work only when it runs, to keep start-up short. */
export const COMMANDS = [addRun, addReplay, addTimeline, addCalls, addBoards];
