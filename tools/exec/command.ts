import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { isatty } from 'node:tty';

const NOT_FOUND = 127;
const NOT_RUNNABLE = 126;
const KILLED = 128;
/** A terminal sends these to the command by itself. */
const KEYBOARD_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const SIGNALS: readonly NodeJS.Signals[] = [...KEYBOARD_SIGNALS, 'SIGTERM', 'SIGHUP'];

/** Runs a command on this process's standard files, passes signals on, and gives its status as a shell would. */
export async function runCommand(
  [program = '', ...args]: readonly string[],
  env: NodeJS.ProcessEnv,
  report: (line: string) => void,
): Promise<number> {
  const child = spawn(program, args, { stdio: 'inherit', env });
  const passOn = (signal: NodeJS.Signals): void => {
    if (!KEYBOARD_SIGNALS.includes(signal) || !isatty(0)) child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
  const status = await new Promise<number>((resolve) => {
    child.on('exit', (code, signal) => resolve(signal ? KILLED + constants.signals[signal] : (code ?? 0)));
    child.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (child.pid !== undefined) return;
      report(`${program}: ${code === 'ENOENT' ? 'command not found' : `cannot run it (${code})`}`);
      resolve(code === 'ENOENT' ? NOT_FOUND : NOT_RUNNABLE);
    });
  });
  for (const signal of SIGNALS) process.off(signal, passOn);
  return status;
}
