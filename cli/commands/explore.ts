import { Option, type Command } from 'commander';
import { PLANTED_FAULTS } from '../../events/messages/display-list.js';
import type { ExploreOptions } from '../../tools/explore/explore.js';
import { outputPath, wholeNumber } from '../options.js';
import { EXIT, print } from '../output.js';
import { showProgress } from '../progress.js';

async function run({
  out,
  json,
  ...options
}: ExploreOptions & { out?: string; json?: boolean }): Promise<void> {
  const { explore } = await import('../../tools/explore/explore.js');
  const { reportLines, writeCounterexamples } = await import('../../tools/explore/report.js');
  const result = explore({
    ...options,
    onProgress: (states) => showProgress(() => `searched ${states} states`),
  });
  const files = out === undefined ? [] : await writeCounterexamples(result, out);
  if (json) print(JSON.stringify({ ...result, files }, null, 2));
  else print([...reportLines(result), ...files.map((file) => `wrote ${file}`)].join('\n'));
  process.exitCode = result.violations.length > 0 ? EXIT.FAILS : EXIT.FINE;
}

export function addExplore(program: Command): void {
  program
    .command('explore')
    .description('search every interleaving of a caller, the display-list manager and the hardware')
    .addOption(
      new Option(
        '--caller <caller>',
        'page-flip (the default) waits for each completion; free-running does not',
      ).choices(['page-flip', 'free-running']),
    )
    .addOption(new Option('--fault <name>', 'plant a bug in the manager').choices(PLANTED_FAULTS))
    .option('--commits <n>', 'commits by the caller (default: 4)', wholeNumber)
    .option('--lists <n>', "the manager's lists (default: 4)", wholeNumber)
    .option('--bodies <n>', 'pooled bodies (default: 2)', wholeNumber)
    .option('--max-states <n>', 'stop after this many states (default: 1000000)', wholeNumber)
    .option('--out <dir>', "write each violation's scenario, transcript and log here", outputPath)
    .option('--json', 'print the result as JSON')
    .action(run);
}
