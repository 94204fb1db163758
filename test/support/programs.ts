import { spawnSync } from 'node:child_process';
import type { TestContext } from 'vitest';

/** Skips the test, with the reason, unless all these programs are installed. */
export function needs({ skip }: Pick<TestContext, 'skip'>, ...programs: string[]) {
  if (process.platform !== 'linux') skip('needs Linux');
  for (const program of programs)
    if (spawnSync('sh', ['-c', 'command -v "$0"', program]).status !== 0)
      skip(`needs ${program}; .ci/run installs it`);
}

/** The kernel's output was recorded with this version, and others word theirs differently. */
export function needsRecordedTools(context: Pick<TestContext, 'skip'>) {
  needs(context, 'cc', 'media-ctl', 'v4l2-ctl', 'v4l2-compliance', 'yavta');
  if (!spawnSync('v4l2-ctl', ['--version'], { encoding: 'utf8' }).stdout.includes(' 1.22.'))
    context.skip('needs v4l-utils 1.22, as in Debian 12');
}
