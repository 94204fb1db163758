export type { BoardOptions } from './actors/board.js';
export type { Answer, Call } from './actors/calls.js';
export {
  defineDriver,
  type DriverDefinition,
  type PadFormat,
  type Subdevice,
} from './drivers/described/define-driver.js';
export type { LoggedEvent } from './events/envelope.js';
export { InputError } from './events/input-error.js';
export { LogReader } from './events/log/reader.js';
export { LogWriter } from './events/log/writer.js';
export { loadBoard, type LoadedBoard } from './scenarios/load-board.js';
export { listBoards, plugIn, type Board } from './scenarios/plug-in.js';
export { replayLog, type ReplayOptions, type ReplayResult } from './scenarios/replay.js';
export { runScenario, type RunOptions, type RunResult, type StepReport } from './scenarios/runner.js';
export { loadScenario, parseScenario, type Scenario } from './scenarios/scenario.js';
export { answerTranscripts, type TranscriptLine } from './scenarios/transcript.js';
export { explore, type ExploreOptions, type ExploreResult } from './tools/explore/explore.js';
export type { ExploredState, Property } from './tools/explore/properties.js';
export type { Errno } from './uapi/errno.js';
export { printBoard, type PrintFormat } from './tools/print/index.js';
export { perfettoTrace } from './tools/timeline/perfetto.js';
export { timelinePage } from './tools/timeline/html.js';
export { why, type WhyOptions, type WhyReport } from './tools/why/index.js';
