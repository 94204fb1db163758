import { Option, type Command } from 'commander';
import type { SuiteFormat } from '../../tools/generate/generate.js';
import { outputPath } from '../options.js';
import { print, printWarnings } from '../output.js';
import { showProgress } from '../progress.js';

const FORMATS: readonly SuiteFormat[] = ['transcript', 'scenario', 'vitest', 'sh'];

interface Options {
  readonly board: string;
  readonly format: SuiteFormat;
  readonly out: string;
  readonly json?: true;
}

async function run({ board, format, out, json }: Options): Promise<void> {
  const { writeSuite } = await import('../../tools/generate/write-suite.js');
  const { reportLines } = await import('../../tools/generate/report-text.js');
  const report = await writeSuite(board, format, out, (moves) => showProgress(() => `tried ${moves} moves`));
  printWarnings(report.warnings);
  print(json ? JSON.stringify(report, null, 2) : reportLines(report, out).join('\n'));
}

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description("derive a test suite from a board's machines, and report what it covers")
    .requiredOption(
      '--board <board>',
      'a built-in board, a board file or a media-ctl -p dump (- for standard input)',
    )
    .addOption(new Option('--format <format>', 'what to write').choices(FORMATS).makeOptionMandatory())
    .requiredOption('--out <dir>', 'the folder to write it into', outputPath)
    .option('--json', 'print the report as JSON')
    .action(run);
}
