/** Loads a user's driver. Node 20 cannot import TypeScript, and `v4l2sim` need not be installed beside the file. */
import { createRequire, SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import type * as Esbuild from 'esbuild';
import { defineDriver } from '../../drivers/described/define-driver.js';
import { describedSubdev } from '../../drivers/described/subdev.js';
import { packagePath } from '../../events/files/package-path.js';
import { readText } from '../../events/files/read-text.js';
import { InputError, type Place } from '../../events/input-error.js';
import type { Driver } from '../../machines/driver/driver.js';
import { checkedDefinition, hooksOf, type Guard } from './driver-hooks.js';

const PACKAGE = 'v4l2sim';
const SCRIPT = /\.[cm]?[jt]s$/;

/** A log knows a driver only by this, never by a path that replay could be led to load. */
export const driverName = (file: string): string => path.basename(file);
const isDriverFile = (name: string): boolean => SCRIPT.test(name);

async function compiled(file: string): Promise<{ code: string; map: string }> {
  // It has a binary of its own, so it cannot be part of the command's bundle.
  const esbuild = createRequire(packagePath('package.json'))('esbuild') as typeof Esbuild;
  try {
    const { outputFiles } = await esbuild.build({
      entryPoints: [path.resolve(file)],
      absWorkingDir: path.resolve(path.dirname(file)),
      outfile: 'driver.out.js',
      bundle: true,
      external: [PACKAGE],
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      sourcemap: 'external',
      write: false,
      logLevel: 'silent',
    });
    const textOf = (ending: string): string =>
      outputFiles.find((out) => out.path.endsWith(ending))?.text ?? '';
    return { code: textOf('.js'), map: textOf('.map') };
  } catch (error) {
    const [first] = (error as Partial<Esbuild.BuildFailure>).errors ?? [];
    if (!first) throw error;
    const source = first.location ? path.join(path.dirname(file), first.location.file) : file;
    throw new InputError(first.text, { file: source, line: first.location?.line });
  }
}

/** Turns whatever the user's code throws into an input error at its line. */
function guardOf(file: string, scriptName: string, map: string): Guard {
  function placeOf(error: unknown): Place {
    const frame = error instanceof Error ? error.stack?.split(`${scriptName}:`)[1] : undefined;
    const [, line, column] = /^(\d+):(\d+)/.exec(frame ?? '') ?? [];
    if (!line) return { file };
    const sources = new SourceMap(JSON.parse(map) as SourceMapPayload);
    const { originalSource, originalLine = 0 }: Partial<SourceMapping> = sources.findEntry(
      Number(line) - 1,
      Number(column) - 1,
    );
    return originalSource
      ? { file: path.join(path.dirname(file), originalSource), line: originalLine + 1 }
      : { file };
  }
  return (what, work) => {
    try {
      return work();
    } catch (error) {
      throw new InputError(
        `${what}: ${error instanceof Error ? error.message : String(error)}`,
        placeOf(error),
      );
    }
  };
}

/** Runs the file's code. */
export async function loadDriver(file: string): Promise<Driver> {
  if (!isDriverFile(file))
    throw new InputError(`"${driverName(file)}" is no driver: name a .ts or .js file, or xilinx`);
  readText(file);
  const { code, map } = await compiled(file);
  const filename = `${PACKAGE}-driver`;
  const guard = guardOf(file, filename, map);
  const definition = guard('loading the driver', () => {
    const module: { exports: { default?: unknown } } = { exports: {} };
    const requireBeside = createRequire(path.resolve(file));
    const load = (name: string): unknown => (name === PACKAGE ? { defineDriver } : requireBeside(name));
    compileFunction(code, ['module', 'exports', 'require'], { filename })(module, module.exports, load);
    return checkedDefinition(module.exports.default);
  });
  return {
    name: driverName(file),
    subdev: (entity) => describedSubdev(entity, hooksOf(definition, entity, guard)),
  };
}
