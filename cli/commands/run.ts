import type { Command } from 'commander';
import { outputPath, wholeNumber } from '../options.js';
import { EXIT, print, printWarnings } from '../output.js';
import { showEventProgress } from '../progress.js';

async function run(file: string, { log, seed }: { log?: string; seed?: number }): Promise<void> {
  const { loadScenario } = await import('../../scenarios/scenario.js');
  const { runScenario } = await import('../../scenarios/runner.js');
  const { runSummary, stepLines } = await import('../../scenarios/report-text.js');
  const { withLog } = await import('../../events/log/writer.js');
  const scenario = await loadScenario(file);
  printWarnings(scenario.board.warnings);
  if (scenario.title) print(scenario.title);
  const shownLines = new Set<number>();
  const result = withLog(log, [file, ...scenario.board.files], (recorder) =>
    runScenario(scenario, {
      seed,
      recorder,
      observer: { next: showEventProgress },
      onStep(report) {
        if (report.repeated && shownLines.has(report.line) && !report.failure) return;
        shownLines.add(report.line);
        stepLines(report).forEach((line) => print(line));
      },
    }),
  );
  print(runSummary(scenario.file, result));
  process.exitCode = result.failed ? EXIT.FAILS : EXIT.FINE;
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description('run a scenario on a fresh board')
    .argument('<scenario>', 'a YAML file, or - for standard input')
    .option('--log <file>', 'record every event', outputPath)
    .option('--seed <n>', "the seed of the run's ids (default: 1)", wholeNumber)
    .action(run);
}
