import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';

export const CLI = packagePath('dist/bin/v4l2sim.cjs');

/** Runs the built command, as a user would. */
export function v4l2sim(
  args: string[],
  options: { input?: string | Buffer; cwd?: string; env?: object } = {},
) {
  const env = { ...process.env, ...options.env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    ...options,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

/** A folder for one test. The result gives paths in it, and writes the file if given its content. */
export function scratch() {
  const folder = mkdtempSync(path.join(tmpdir(), 'v4l2sim-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '', content?: string | Buffer) => {
    const file = path.join(folder, name);
    if (content !== undefined) writeFileSync(file, content);
    return file;
  };
}
