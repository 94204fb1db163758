// Builds the command and the timeline's page with esbuild, and the library with tsc.
// `--cli` skips the slower part: the library, and the check of the page's types.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { bundleCommand } from './bundle-command.mjs';

await bundleCommand();

// The command and the library both put these three files into each page that they write.
await build({
  entryPoints: ['main.ts', 'style.css', 'body.html'].map((name) => `tools/timeline/page/${name}`),
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  format: 'iife',
  loader: { '.html': 'copy' },
  logLevel: 'warning',
});

if (!process.argv.includes('--cli')) {
  rmSync('dist/lib', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
  // tsc copies the manifest for the command's sake. The library would take that copy for the package's root.
  for (const unused of ['dist/lib/cli', 'dist/lib/package.json'])
    rmSync(unused, { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, '-p', 'tools/timeline/page'], { stdio: 'inherit' });
}
