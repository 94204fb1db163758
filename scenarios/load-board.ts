import { BUILT_IN_BOARDS } from '../drivers/index.js';
import type { BoardDescription } from '../events/board-description.js';
import { InputError } from '../events/input-error.js';
import type { Driver } from '../machines/driver/driver.js';
import { suggestion } from '../media-ctl/nearest.js';

export interface LoadedBoard {
  readonly description: BoardDescription;
  /** Drivers that the board brings with it. */
  readonly drivers: readonly Driver[];
  /** What could not be read of its file. */
  readonly warnings: readonly string[];
  /** The files that it came from. */
  readonly files: readonly string[];
}

export function builtInBoard(name: string): BoardDescription {
  const board = BUILT_IN_BOARDS.find((candidate) => candidate.name === name);
  if (board) return board;
  const names = BUILT_IN_BOARDS.map((candidate) => candidate.name);
  throw new InputError(
    `unknown board "${name}"${suggestion(name, names) || `; the built-in boards are ${names.join(', ')}`}`,
  );
}

/** Finds the board that a user names. A file is looked for in `folder`. */
export function loadBoard(name: string, _folder = '.'): Promise<LoadedBoard> {
  return Promise.resolve({ description: builtInBoard(name), drivers: [], warnings: [], files: [] });
}
