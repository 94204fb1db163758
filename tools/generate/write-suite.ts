import { chmodSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { onFile } from '../../events/files/system-error.js';
import { checkNotAnInput, writeOutput } from '../../events/files/write-output.js';
import { sourceOf } from './board-source.js';
import { checkReplaceable, strangers } from './earlier-files.js';
import { generate, type Generated, type SuiteFormat } from './generate.js';

const REPORT_VERSION = 1;
const EXECUTABLE = 0o755;

export interface SuiteReport extends Omit<Generated, 'render'> {
  readonly generate: typeof REPORT_VERSION;
  readonly board: string;
  readonly format: SuiteFormat;
  /** The paths that were written. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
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
  onProgress?: (moves: number) => void,
): Promise<SuiteReport> {
  const { board, reference, companions } = await sourceOf(boardName);
  const { render, ...generated } = generate(board, format, onProgress);
  onFile(folder, 'write', () => mkdirSync(folder, { recursive: true }));
  const tests = render(reference(folder));
  const files = [...tests, ...(format === 'sh' ? [] : companions)];
  const paths = files.map(({ name }) => path.join(folder, name));
  for (const file of paths) {
    checkNotAnInput(file, board.files);
    checkReplaceable(file);
  }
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
