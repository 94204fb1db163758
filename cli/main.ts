import { Command, CommanderError } from 'commander';
import { InputError } from '../events/input-error.js';
import manifest from '../package.json' with { type: 'json' };
import { COMMANDS } from './commands/index.js';
import { complain, EXIT, flush } from './output.js';

const program = new Command('v4l2sim')
  .description('The Linux media stack without the hardware.')
  .version(manifest.version)
  .enablePositionalOptions()
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

function report(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.FINE : EXIT.BAD_INPUT;
  else if (error instanceof InputError) {
    complain(error.message);
    process.exitCode = EXIT.BAD_INPUT;
  } else {
    complain(
      `this is a bug in v4l2sim; please report it with your input\n${error instanceof Error ? error.stack : String(error)}`,
    );
    process.exitCode = EXIT.BUG;
  }
}

program.parseAsync().then(flush).catch(report);
