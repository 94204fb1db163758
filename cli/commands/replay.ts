import type { Command } from 'commander';
import { displayName } from '../../events/files/read-text.js';
import { collect, wholeNumber } from '../options.js';
import { EXIT, print, printWarnings } from '../output.js';
import { showEventProgress } from '../progress.js';

interface Options {
  at?: number;
  json?: boolean;
  driver?: string[];
}

async function replay(file: string, { at, json, driver = [] }: Options): Promise<void> {
  const { replayWithDrivers } = await import('../../scenarios/board-file/replay-drivers.js');
  const { replayLines } = await import('../../scenarios/report-text.js');
  const result = await replayWithDrivers(file, driver, { at, observer: { next: showEventProgress } });
  printWarnings(result.warnings);
  print(json ? JSON.stringify(result, null, 2) : replayLines(displayName(file), result).join('\n'));
  process.exitCode = result.divergence ? EXIT.FAILS : EXIT.FINE;
}

export function addReplay(program: Command): void {
  program
    .command('replay')
    .description("feed a log's inputs to a fresh board, and check every event")
    .argument('<log>', 'a log, or - for standard input')
    .option('--at <seq>', "stop after this event and print every actor's state", wholeNumber)
    .option('--json', "print the result as JSON, with the actors' contexts")
    .option('--driver <file>', "run this driver's code, for a board file that had one (repeatable)", collect)
    .action(replay);
}
