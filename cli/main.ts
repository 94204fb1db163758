import { Command, CommanderError } from 'commander';
import { InputError } from '../events/input-error.js';
import manifest from '../package.json' with { type: 'json' };
import { COMMANDS } from './commands/index.js';
import { ClosedPipe, complain, EXIT, flush, print, tell } from './output.js';
import { clearProgress } from './progress.js';

const CONVENTIONS = `
A board is a built-in name, a board file or the output of media-ctl -p.
The file - is standard input.
Exit status: 0 fine, 1 the thing examined fails, 2 bad input or usage.`;

const program = new Command('v4l2sim')
  .description('The Linux media stack without the hardware.')
  .version(manifest.version)
  .addHelpText('after', CONVENTIONS)
  .configureOutput({
    writeOut: (text) => print(text.replace(/\n$/, '')),
    writeErr: tell,
    outputError: (text) => complain(text.replace(/^error: /, '').trimEnd()),
  })
  .enablePositionalOptions()
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

function report(error: unknown): void {
  if (error instanceof ClosedPipe) return;
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.FINE : EXIT.BAD_INPUT;
  else if (error instanceof InputError) {
    process.exitCode = EXIT.BAD_INPUT;
    complain(error.message);
  } else {
    process.exitCode = EXIT.BUG;
    complain(
      `this is a bug in v4l2sim; please report it with your input\n${error instanceof Error ? error.stack : String(error)}`,
    );
  }
}

// The second report is of standard output itself.
program.parseAsync().catch(report).finally(clearProgress).then(flush).catch(report);
