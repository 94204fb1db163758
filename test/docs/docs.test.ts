import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import * as library from '../../index.js';
import { CLI, scratch, v4l2sim } from '../support/cli.js';
import { needs } from '../support/programs.js';

const PAGES = [
  'README.md',
  ...readdirSync(packagePath('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(packagePath(page), 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

/** A folder that looks like the repository's root, with the package installed. */
function project() {
  const file = scratch();
  cpSync(packagePath('scenarios/examples'), file('scenarios/examples'), { recursive: true });
  mkdirSync(file('node_modules/.bin'), { recursive: true });
  symlinkSync(packagePath(''), file('node_modules/v4l2sim'));
  chmodSync(
    file('node_modules/.bin/v4l2sim', `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`),
    0o755,
  );
  const env = { ...process.env, PATH: `${file('node_modules/.bin')}:${process.env.PATH}` };
  return (command, ...args) =>
    spawnSync(command, args, { cwd: file(), env, encoding: 'utf8', maxBuffer: 1 << 26 });
}

const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

describe.each(PAGES)('%s', (page) => {
  const script = blocksOf(page, 'sh').join('');
  if (script)
    test('its commands work as written', (context) => {
      if (script.includes('v4l2sim exec')) needs(context, 'cc', 'media-ctl', 'v4l2-ctl');
      const checked = script.replace(
        /^(.*?) +# exits with (\d+)$/gm,
        'status=0; $1 || status=$$?; test $$status = $2',
      );
      const { status, stderr } = project()('sh', '-exc', checked);
      expect(status, stderr).toBe(0);
    });

  test.each(blocksOf(page, 'js'))('its program %# runs', (code) => {
    const { status, stderr } = project()(process.execPath, '--input-type=module', '-e', code);
    expect(status, stderr).toBe(0);
  });

  test('its links lead somewhere', () => {
    const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
      ([, file, anchor]) => {
        const target = file ? path.join(path.dirname(page), file) : page;
        if (!existsSync(packagePath(target))) return true;
        return (
          anchor &&
          ![...textOf(target).matchAll(/^#+ (.*)$/gm)].some(([, heading]) => slug(heading) === anchor)
        );
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test('the README shows the answer that why gives, and lists every page', () => {
  const [command, ...shown] = blocksOf('README.md', 'console')[0].split('\n');
  expect(v4l2sim(command.split(' ').slice(2), { cwd: packagePath(''), env: { NO_COLOR: '1' } }).stdout).toBe(
    shown.join('\n'),
  );
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});

test('the library exports just what its page lists', () => {
  const page = textOf('docs/library.md');
  const tables = [...page.matchAll(/^\| Export \|.*?\n\n/gms)].join('').split('\n');
  const listed = tables.flatMap((row) =>
    [...(row.split('|')[1] ?? '').matchAll(/`(?:new )?(\w+)/g)].map(([, name]) => name),
  );
  expect(Object.keys(library).sort()).toEqual([...listed, 'InputError'].sort());
});
