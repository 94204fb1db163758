import type { Command } from 'commander';
import { displayName } from '../../events/files/read-text.js';
import { wholeNumber } from '../options.js';
import { EXIT, print, printWarnings } from '../output.js';

async function replay(file: string, { at, json }: { at?: number; json?: boolean }): Promise<void> {
  const { replayLog } = await import('../../scenarios/replay.js');
  const { replayLines } = await import('../../scenarios/report-text.js');
  const result = replayLog(file, { at });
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
    .action(replay);
}
