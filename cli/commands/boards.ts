import type { Command } from 'commander';
import { print } from '../output.js';

export function addBoards(program: Command): void {
  program
    .command('boards')
    .description('list the built-in boards')
    .action(async () => {
      const { BUILT_IN_BOARDS } = await import('../../drivers/index.js');
      const width = Math.max(...BUILT_IN_BOARDS.map(({ name }) => name.length));
      for (const { name, summary } of BUILT_IN_BOARDS) print(`${name.padEnd(width)}  ${summary}`);
    });
}
