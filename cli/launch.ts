#!/usr/bin/env node
/** Starts the bundled command from the bytecode that the build kept. Another version of Node compiles it afresh. */
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const bundle = path.join(__dirname, 'main.cjs');
export const cacheFile = `${bundle}.cache`;

// The bundle is one function expression, all in ASCII, which is the quickest to read.
export const script = new Script(readFileSync(bundle, 'latin1'), {
  filename: bundle,
  cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
});

(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(require, bundle);
