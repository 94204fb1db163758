import { Option, type Command } from 'commander';
import { print, printWarnings } from '../output.js';

const FORMATS = {
  json: 'as JSON',
  dot: 'as Graphviz input',
  svg: 'as an image, with formats on the links and faults in red',
} as const;

type Format = keyof typeof FORMATS;
const NAMES = Object.keys(FORMATS) as Format[];

async function run(options: { board: string } & Partial<Record<Format, true>>): Promise<void> {
  const { loadBoard } = await import('../../scenarios/load-board.js');
  const { printBoard } = await import('../../tools/print/index.js');
  const board = await loadBoard(options.board);
  printWarnings(board.warnings);
  const text = await printBoard(
    board,
    NAMES.find((name) => options[name]),
  );
  print(text.slice(0, -1));
}

export function addPrint(program: Command): void {
  const command = program
    .command('print')
    .description("print a board's topology as media-ctl -p does, or draw it")
    .requiredOption(
      '--board <board>',
      'a built-in board, a board file or a media-ctl -p dump (- for standard input)',
    )
    .action(run);
  for (const name of NAMES)
    command.addOption(
      new Option(`--${name}`, FORMATS[name]).conflicts(NAMES.filter((other) => other !== name)),
    );
}
