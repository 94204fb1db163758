/** Compiles the preload library on first use, and keeps it. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { packagePath } from '../../events/files/package-path.js';
import { InputError } from '../../events/input-error.js';

/** The structures are laid out for these: 64 bits, little-endian, and the usual ioctl numbering. */
const ARCHITECTURES = ['x64', 'arm64', 'riscv64', 'loong64'];
const FLAGS = ['-std=gnu11', '-shared', '-fPIC', '-O1'];
const LIBRARIES = ['-ldl', '-pthread'];

export function checkPlatform({ platform, arch }: { platform: string; arch: string } = process): void {
  if (platform !== 'linux' || !ARCHITECTURES.includes(arch))
    throw new InputError(
      `exec needs 64-bit Linux, and this is ${platform} on ${arch}; run it in a container or a virtual machine`,
    );
}

function sourceFiles(): string[] {
  const folder = packagePath('tools/exec/preload');
  return readdirSync(folder)
    .sort()
    .map((name) => path.join(folder, name));
}

export function compileLibrary(output: string, extraFlags: readonly string[] = []): void {
  const [compiler = 'cc', ...ownFlags] = process.env.CC?.match(/\S+/g) ?? [];
  const sources = sourceFiles().filter((file) => file.endsWith('.c'));
  const { error, status, stderr } = spawnSync(
    compiler,
    [...ownFlags, ...FLAGS, ...extraFlags, '-o', output, ...sources, ...LIBRARIES],
    {
      encoding: 'utf8',
      env: { ...process.env, TMPDIR: path.dirname(output) },
    },
  );
  const advice = 'install one (on Debian: apt-get install gcc libc6-dev), or name it in CC';
  if (error)
    throw new InputError(
      `exec needs a C compiler for its first run, and cannot run "${compiler}"; ${advice}`,
    );
  if (status !== 0)
    throw new InputError(
      `exec needs a C compiler and the C library's headers, and "${compiler}" failed; ${advice}\n${stderr.trimEnd()}`,
    );
}

function cachedPath(): string {
  const digest = createHash('sha256').update([process.arch, ...FLAGS].join(' '));
  for (const file of sourceFiles()) digest.update(readFileSync(file));
  const { XDG_CACHE_HOME: cache = '' } = process.env;
  const folder = path.isAbsolute(cache) ? cache : path.join(homedir(), '.cache');
  return path.resolve(folder, 'v4l2sim', `preload-${digest.digest('hex').slice(0, 16)}.so`);
}

/** Gives a path that LD_PRELOAD can hold. `folder` is the run's own, and serves where the cache cannot. */
export function preloadLibrary(folder: string): string {
  const [cached, own] = [cachedPath(), path.join(folder, 'preload.so')];
  if (!existsSync(cached)) {
    compileLibrary(own);
    try {
      // Several first runs may do this at once.
      const unfinished = `${cached}.${path.basename(folder)}`;
      mkdirSync(path.dirname(cached), { recursive: true, mode: 0o700 });
      copyFileSync(own, unfinished);
      renameSync(unfinished, cached);
    } catch {
      return own;
    }
  }
  if (!/[\s:$]/.test(cached)) return cached;
  copyFileSync(cached, own);
  return own;
}
