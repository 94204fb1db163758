import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { RunningBoard } from '../../actors/board.js';
import { onFile } from '../../events/files/system-error.js';
import { checkNotAnInput } from '../../events/files/write-output.js';
import { InputError } from '../../events/input-error.js';
import { LogWriter } from '../../events/log/writer.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { printable } from '../why/wording.js';
import { runCommand } from './command.js';
import { checkPlatform, preloadLibrary } from './library.js';
import { serveBoard } from './server.js';

/** A socket's path is short, and LD_PRELOAD cannot quote. */
const USABLE_FOLDER = /^[\w./+-]{1,80}$/;

export interface ExecOptions {
  readonly board: LoadedBoard;
  readonly command: readonly string[];
  readonly log?: string;
  /** Takes each line for the user, such as the reason that STREAMON fails. */
  report(line: string): void;
}

/** Has mode 0700. */
function privateFolder(): string {
  const usual = onFile(tmpdir(), 'write', () => realpathSync(tmpdir()));
  const parent = USABLE_FOLDER.test(usual) ? usual : realpathSync('/tmp');
  return onFile(parent, 'write', () => mkdtempSync(`${parent}/v4l2sim-`));
}

async function runIn(
  folder: string,
  { board: { description, drivers }, command, log, ...options }: ExecOptions,
): Promise<number> {
  const report = (line: string): void => options.report(printable(line));
  const preloads = [process.env.LD_PRELOAD, preloadLibrary(folder)].filter(Boolean);
  const env = { ...process.env, LD_PRELOAD: preloads.join(':'), V4L2SIM_EXEC_FOLDER: folder };
  const recorder = log === undefined ? undefined : new LogWriter(log);
  try {
    const board = new RunningBoard(description, { drivers, recorder });
    const server = await serveBoard(board, folder, report, drivers);
    try {
      return await runCommand(command, env, report);
    } finally {
      await server.stop();
    }
  } finally {
    recorder?.close();
  }
}

/** Runs a command, and its children, with a fresh board in /dev. Gives the command's exit status. */
export async function execOnBoard(options: ExecOptions): Promise<number> {
  checkPlatform();
  if (!options.command[0]) throw new InputError('the command is empty');
  if (options.log !== undefined)
    checkNotAnInput(options.log, [...options.board.files, ...options.command.filter(existsSync)]);
  const folder = privateFolder();
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', remove);
  try {
    return await runIn(folder, options);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
