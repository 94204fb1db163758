import { existsSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { scratch, v4l2sim } from '../../support/cli.js';
import { needs } from '../../support/programs.js';
import { ODD_DUMP, suiteFor } from './support.js';

beforeEach((context) => needs(context, 'cc', 'media-ctl', 'v4l2-ctl'));

/** Runs commands on one simulated board. */
const on = (board: string, commands: string, cwd: string, env = {}) =>
  v4l2sim(['exec', '--board', board, '--', 'sh', '-c', commands], { cwd, env });

async function script(board: string, name: RegExp) {
  const at = scratch();
  const { text } = (await suiteFor(board, 'sh')).files.find((file) => name.test(file.name));
  at('test.sh', text);
  return { text, folder: at() };
}

function expectAllOk({ status, stdout }) {
  const points = stdout.match(/^(not )?ok .*/gm) ?? [];
  expect(
    points.filter((line) => /^not|# SKIP/.test(line)),
    stdout,
  ).toEqual([]);
  expect(stdout).toContain(`\n1..${points.length}\n`);
  expect(status).toBe(0);
}

test('a script sets up its own starting state', async () => {
  const { folder, text } = await script('vimc', /^rgb-yuv-input-to/);
  expect(text).toMatch(/captures[^]*Broken pipe[^]*while_streaming/);
  const disturb = `media-ctl -V '"RGB/YUV Input":0[fmt:SBGGR8_1X8/64x64], "Scaler":0[crop:(8,8)/32x32]'`;
  expectAllOk(on('vimc', `${disturb} && sh test.sh`, folder));
});

test('a script fails on a board that behaves differently, and bails out on another device', async () => {
  const at = scratch();
  const { folder } = await script(at('dump.txt', ODD_DUMP), /links/);
  const changed = at('changed.txt', ODD_DUMP.replaceAll('ENABLED,IMMUTABLE', 'ENABLED'));
  const { status, stdout } = on(changed, 'sh test.sh', folder);
  expect(stdout).toMatch(/^not ok 1 - find every entity and link\n# expected a link from pad 1/m);
  expect(stdout).toMatch(/^not ok \d - disable "csi":1 -> "capture":0/m);
  expect(status).toBe(1);
  expect(on('mux-serdes', 'sh test.sh', folder).stdout).toMatch(/^Bail out!/m);
  expect(on(changed, 'sh test.sh', folder, { MEDIA_DEVICE: at('none') }).stdout).toMatch(/^Bail out!/m);
});

test("a dump's script checks only the core, keeps names as text, and needs no other program", async () => {
  const at = scratch();
  const dump = at('dump.txt', ODD_DUMP);
  const { folder, text } = await script(dump, /links/);
  expect(text).not.toMatch(/mc -V|--stream|mc -r/);
  const onlyTools =
    'mkdir bin && ln -s "$(command -v media-ctl)" "$(command -v v4l2-ctl)" bin && PATH=$PWD/bin /bin/sh test.sh';
  const result = on(dump, onlyTools, folder);
  expectAllOk(result);
  expect(result.stdout).toContain("it's $(: >pwned) \\#1 \\\\");
  expect(existsSync(`${folder}/pwned`)).toBe(false);
});
