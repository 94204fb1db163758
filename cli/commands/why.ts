import { Option, type Command } from 'commander';
import { EXIT, print, printWarnings } from '../output.js';

interface Options {
  readonly node?: string;
  readonly keep: 'sensor' | 'node';
  readonly json?: boolean;
}

function wantsColour({ NO_COLOR, FORCE_COLOR, TERM } = process.env): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY === true && TERM !== 'dumb';
}

async function why(file: string, { node, keep, json = false }: Options): Promise<void> {
  const { loadBoard } = await import('../../scenarios/load-board.js');
  const { anyFails, surveyPaste, surveyWarnings } = await import('../../tools/why/index.js');
  const board = await loadBoard(file);
  const warnings = surveyWarnings(board);
  printWarnings(warnings);
  const survey = surveyPaste(board, { node, keep, brief: !json });
  const { skipped, ...report } = survey;
  if (json) print(JSON.stringify({ ...report, warnings }, null, 2));
  else {
    const { whyLines } = await import('../../tools/why/terminal.js');
    whyLines(survey, wantsColour()).forEach((line) => print(line));
  }
  process.exitCode = anyFails(report) ? EXIT.FAILS : EXIT.FINE;
}

export function addWhy(program: Command): void {
  program
    .command('why')
    .description('say why STREAMON fails, and how to fix it')
    .argument('<paste>', 'a file with the output of `media-ctl -p`, - for standard input, or any other board')
    .option('--node <node>', 'a video node, by name or as /dev/videoN (default: all)')
    .addOption(
      new Option('--keep <end>', 'whose format the fix keeps').choices(['sensor', 'node']).default('sensor'),
    )
    .option('--json', 'answer as JSON')
    .action(why);
}
