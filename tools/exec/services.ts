import type { RunningBoard } from '../../actors/board.js';
import type { Driver } from '../../machines/driver/driver.js';
import type { BufferFiles } from './buffer-files.js';
import type { DeviceFile } from './device-tree.js';
import type { OpenFiles } from './open-files.js';
import type { Waiting } from './waiting.js';

/** What all requests to one board share. */
export interface Services {
  readonly board: RunningBoard;
  /** Those that the board brought with it, which any copy of it needs too. */
  readonly drivers: readonly Driver[];
  readonly tree: string;
  readonly devices: readonly DeviceFile[];
  readonly openFiles: OpenFiles;
  readonly bufferFiles: BufferFiles;
  readonly waiting: Waiting;
  /** One line for the user. */
  report(line: string): void;
}
