// Loading and compiling code would be most of a short run, so the command is one file, kept with its bytecode.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const FOR_NODE = { bundle: true, format: 'cjs', platform: 'node', target: 'node20', logLevel: 'warning' };

/** V8 compiles a function on its first call, so the bytecode is taken after typical work. */
const TYPICAL_WORK = [
  ['run', 'scenarios/examples/broken-pipe.yaml'],
  ['run', 'scenarios/examples/scale-in-partitions.yaml'],
  ['run', 'scenarios/examples/from-a-dump.yaml'],
  ['why', 'scenarios/examples/dumps/broken-pipe.txt'],
  ['why', 'vsp2-i'],
];

const KEEP_BYTECODE = `const { script, cacheFile } = require('./dist/bin/v4l2sim.cjs');
  process.on('exit', () => require('node:fs').writeFileSync(cacheFile, script.createCachedData()));`;

function writeLicences(inputs) {
  const packages = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const texts = [...packages].sort().flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map(
        (name) =>
          `== ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${name}`, 'utf8')}`,
      ),
  );
  writeFileSync('dist/bin/BUNDLED-LICENSES.txt', texts.join('\n'));
}

export async function bundleCommand() {
  rmSync('dist/bin', { recursive: true, force: true });
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: ['cli/main.ts'],
    outfile: 'dist/bin/main.cjs',
    // RxJS offers Node only CommonJS, which cannot be shaken down to the little that is used.
    alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
    mainFields: ['module', 'main'],
    // Names are kept, so that the stack trace in a bug report can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    // A script that is run from bytecode has neither import() nor import.meta.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: {
      js: `(function (require, __filename) { 'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename);`,
    },
    footer: { js: '})' },
    metafile: true,
  });
  // esbuild escapes strings, but leaves regular expressions as they are.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(
    'dist/bin/main.cjs',
    readFileSync('dist/bin/main.cjs', 'utf8').replace(/[\u0080-\uffff]/g, escaped),
  );
  writeLicences(Object.keys(metafile.inputs));
  await build({ ...FOR_NODE, entryPoints: ['cli/launch.ts'], outfile: 'dist/bin/v4l2sim.cjs' });
  for (const work of TYPICAL_WORK) spawnSync(process.execPath, ['-e', KEEP_BYTECODE, ...work]);
}
