import type { Command } from 'commander';
import { outputPath } from '../options.js';
import { complain, printWarnings } from '../output.js';

async function exec(command: string[], { board: name, log }: { board: string; log?: string }): Promise<void> {
  const { loadBoard } = await import('../../scenarios/load-board.js');
  const { execOnBoard } = await import('../../tools/exec/exec.js');
  const board = await loadBoard(name);
  printWarnings(board.warnings);
  process.exitCode = await execOnBoard({ board, command, log, report: complain });
}

export function addExec(program: Command): void {
  program
    .command('exec')
    .description('run a command, and its children, with a board in /dev')
    .argument('<command...>', 'the command and its arguments, after --')
    .requiredOption('--board <board>', 'a built-in board, a board file or a media-ctl -p dump')
    .option('--log <file>', 'record every event', outputPath)
    .passThroughOptions()
    .action(exec);
}
