import { chmodSync, mkdirSync, readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { readText, STANDARD_INPUT } from '../../events/files/read-text.js';
import { onFile } from '../../events/files/system-error.js';
import { checkNotAnInput, writeOutput } from '../../events/files/write-output.js';
import { loadBoard, loadBoardText, type LoadedBoard } from '../../scenarios/load-board.js';
import type { GeneratedFile } from './formats/format.js';
import { generate, type Generated, type SuiteFormat } from './generate.js';

const REPORT_VERSION = 1;
const SAVED_INPUT = 'board.txt';
const EXECUTABLE = 0o755;

export interface SuiteReport extends Omit<Generated, 'render'> {
  readonly generate: typeof REPORT_VERSION;
  readonly board: string;
  readonly format: SuiteFormat;
  /** The paths that were written. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

interface Source {
  readonly board: LoadedBoard;
  /** The board's name as seen from the folder, which must exist by then. */
  reference(folder: string): string;
  /** What the suite needs beside it. */
  readonly companions: readonly GeneratedFile[];
}

async function sourceOf(name: string): Promise<Source> {
  const [, choice] = /^-(?:#(.+))?$/.exec(name) ?? [];
  if (name === STANDARD_INPUT || choice) {
    const text = readText(STANDARD_INPUT);
    const board = await loadBoardText(text, STANDARD_INPUT, choice);
    return {
      board,
      reference: () => `./${SAVED_INPUT}${name.slice(1)}`,
      companions: [{ name: SAVED_INPUT, text }],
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

/** Nothing is deleted, since a file that an earlier run wrote may have been edited since. */
function strangers(folder: string, files: readonly GeneratedFile[], inputs: readonly string[]): string[] {
  const extension = path.extname(files[0]?.name ?? '');
  const known = [...files.map(({ name }) => name), ...inputs.map((input) => path.basename(input))];
  const others = readdirSync(folder).filter(
    (name) => path.extname(name) === extension && !known.includes(name),
  );
  if (!extension || extension === '.ts' || others.length === 0) return [];
  return [
    `${folder} also holds ${others.length} ${extension} files that this run did not write, such as ${others.sort()[0]}`,
  ];
}

/**
 * Derives a test suite for a board, and writes it into a folder.
 *
 * @example
 * const { files, coverage } = await writeSuite('vimc', 'sh', 'tests');
 */
export async function writeSuite(
  boardName: string,
  format: SuiteFormat,
  folder: string,
): Promise<SuiteReport> {
  const { board, reference, companions } = await sourceOf(boardName);
  const { render, ...generated } = generate(board, format);
  onFile(folder, 'write', () => mkdirSync(folder, { recursive: true }));
  const tests = render(reference(folder));
  const files = [...tests, ...(format === 'sh' ? [] : companions)];
  const paths = files.map(({ name }) => path.join(folder, name));
  for (const file of paths) checkNotAnInput(file, board.files);
  for (const { name, text } of files) {
    const file = path.join(folder, name);
    writeOutput(file, text);
    if (format === 'sh') onFile(file, 'write', () => chmodSync(file, EXECUTABLE));
  }
  const warnings = [...board.warnings, ...strangers(folder, tests, board.files)];
  return {
    generate: REPORT_VERSION,
    board: board.description.name,
    format,
    files: paths,
    ...generated,
    warnings,
  };
}
