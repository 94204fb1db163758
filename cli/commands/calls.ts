import path from 'node:path';
import type { Command } from 'commander';
import { readLines } from '../../events/files/read-lines.js';
import { displayName, STANDARD_INPUT } from '../../events/files/read-text.js';
import { flush, print, printWarnings } from '../output.js';
import { showProgress } from '../progress.js';

export function addCalls(program: Command): void {
  program
    .command('calls')
    .description('answer transcripts: one answered line out for each line in')
    .argument('[file...]', 'transcripts; standard input if none is given')
    .action(async (files: string[]) => {
      const { answerTranscripts } = await import('../../scenarios/transcript.js');
      let lines = 0;
      const progress = (): string => `answered ${lines} lines`;
      for (const file of files.length > 0 ? files : [STANDARD_INPUT])
        for await (const line of answerTranscripts(readLines(file), {
          file: displayName(file),
          folder: path.dirname(file),
          onWarning: (warning) => printWarnings([warning]),
        })) {
          lines++;
          showProgress(progress);
          print(JSON.stringify(line));
          // A program at the other end of a pipe may wait for each answer before it asks again.
          if (file === STANDARD_INPUT) flush();
        }
    });
}
