/** The board that a suite is for, and how the suite's files find it again. */
import { realpathSync } from 'node:fs';
import path from 'node:path';
import { readText, STANDARD_INPUT } from '../../events/files/read-text.js';
import { loadBoard, loadBoardText, type LoadedBoard } from '../../scenarios/load-board.js';
import { MARK, type GeneratedFile } from './formats/format.js';

const SAVED_INPUT = 'board.txt';

interface Source {
  readonly board: LoadedBoard;
  /** The board's name as seen from the folder, which must exist by then. */
  reference(folder: string): string;
  /** What the suite needs beside it. */
  readonly companions: readonly GeneratedFile[];
}

export async function sourceOf(name: string): Promise<Source> {
  const [, choice] = /^-(?:#(.+))?$/.exec(name) ?? [];
  if (name === STANDARD_INPUT || choice) {
    const text = readText(STANDARD_INPUT);
    const board = await loadBoardText(text, STANDARD_INPUT, choice);
    return {
      board,
      reference: () => `./${SAVED_INPUT}${name.slice(1)}`,
      companions: [{ name: SAVED_INPUT, text: `# ${MARK}\n${text}` }],
    };
  }
  const board = await loadBoard(name);
  const [file] = board.files;
  if (!file) return { board, reference: () => name, companions: [] };
  const device = path.basename(name).startsWith(`${path.basename(file)}#`) || name.startsWith(`${file}#`);
  return {
    board,
    companions: [],
    reference(folder) {
      const whole = path.join(realpathSync(path.dirname(file)), path.basename(file));
      const relative = path.relative(realpathSync(folder), whole);
      return `${relative.startsWith('..') ? '' : './'}${relative}${device ? name.slice(name.lastIndexOf('#')) : ''}`;
    },
  };
}
