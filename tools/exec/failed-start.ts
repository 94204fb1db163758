import { errnoText, type KernelError } from '../../uapi/errno.js';
import { whyNow } from '../why/index.js';
import type { OpenFile } from './open-files.js';
import type { Services } from './services.js';

/** The kernel stops at the first fault, so `why` adds any others, and commands that mend them all. */
export function failedStartLines(
  { board, drivers }: Services,
  { device, name }: OpenFile,
  error: KernelError,
): string[] {
  const lines = [`STREAMON on ${device.path} ("${name}") fails with ${errnoText(error.errno)}`];
  const report =
    device.kind === 'video' && board.view.queue(name).bufferCount > 0 && whyNow(board, name, drivers);
  // With another errno the call itself was wrong, whatever the state of the pipeline.
  if (!report || report.errno !== error.errno || report.findings.length === 0)
    return [...lines, `  ${error.reason}`];
  return [
    ...lines,
    ...report.findings.map(({ certain, message }) => `  ${certain ? '' : 'likely: '}${message}`),
    ...(report.fix.length > 0
      ? ['  fix, tried on the model:', ...report.fix.map((command) => `    ${command}`)]
      : []),
  ];
}
