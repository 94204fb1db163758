import { InputError } from '../../events/input-error.js';
import type { LoadedBoard } from '../load-board.js';

export function loadBoardFile(_text: string, file: string): Promise<LoadedBoard> {
  throw new InputError('board files are not supported yet', { file });
}
