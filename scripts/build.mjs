// Builds the library with tsc and the command with esbuild. `--cli` skips the slower library.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

// A bundle starts several times faster than the same modules loaded one by one.
rmSync('dist/bin', { recursive: true, force: true });
await build({
  entryPoints: { v4l2sim: 'cli/main.ts' },
  outdir: 'dist/bin',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
  },
  logLevel: 'warning',
});

if (!process.argv.includes('--cli')) {
  rmSync('dist/lib', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
}
