import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { packagePath } from '../../../events/files/package-path.js';
import { checkPlatform, compileLibrary } from '../../../tools/exec/library.js';
import { CHUNK_BYTES, KIND } from '../../../tools/exec/protocol.js';
import { CLI, scratch, v4l2sim } from '../../support/cli.js';
import { needs } from '../../support/programs.js';

beforeEach((context) => needs(context, 'cc'));

const shell = (script: string, options: string[] = [], env = {}) =>
  v4l2sim(['exec', '--board', 'mux-serdes', ...options, '--', 'sh', '-c', script], { env });
const eventsOf = (log: string) =>
  readFileSync(log, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ seq }) => seq);

test('the library compiles without a warning', () => {
  const library = scratch()('preload.so');
  compileLibrary(library, ['-Wall', '-Wextra', '-Werror']);
  expect(existsSync(library)).toBe(true);
});

test('both halves of the protocol agree', () => {
  const header = readFileSync(packagePath('tools/exec/preload/protocol.h'), 'utf8');
  expect(
    Object.fromEntries([...header.matchAll(/^\tKIND_(\w+)/gm)].map(([, name], at) => [name, at + 1])),
  ).toEqual(KIND);
  expect(header).toContain(`#define CHUNK_BYTES ${CHUNK_BYTES}\n`);
});

test('the first run compiles the library, and later ones need no compiler', () => {
  const cache = { XDG_CACHE_HOME: scratch()('a cache') };
  const without = { ...cache, CC: 'no-such-compiler' };
  expect(shell('true', [], without)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^v4l2sim: exec needs a C compiler.*"no-such-compiler".*\n$/),
  });
  expect(shell('true', [], cache).status).toBe(0);
  expect(shell('test -c /dev/video3', [], without)).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('other systems get a clear message', () => {
  expect(() => checkPlatform({ platform: 'darwin', arch: 'arm64' })).toThrow(/needs 64-bit Linux.*darwin/);
  expect(() => checkPlatform({ platform: 'linux', arch: 'arm' })).toThrow(/needs 64-bit Linux/);
});

test("the command's status comes back as from a shell", () => {
  expect(shell('exit 7').status).toBe(7);
  expect(shell('kill -KILL $$').status).toBe(137);
  expect(v4l2sim(['exec', '--board', 'vimc', '--', 'no-such-command'])).toMatchObject({
    status: 127,
    stderr: 'v4l2sim: no-such-command: command not found\n',
  });
  expect(v4l2sim(['exec', '--board', 'vsp1-dl', '--', 'true'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no device nodes'),
  });
});

test('the log never takes the place of the script', () => {
  const script = scratch()('set-up.sh', 'true\n');
  expect(v4l2sim(['exec', '--board', 'vimc', '--log', script, '--', 'sh', script]).status).toBe(2);
  expect(readFileSync(script, 'utf8')).toBe('true\n');
});

test('other files and devices are untouched, and the board shows by any path', () => {
  const file = scratch();
  const script = `cd ${file()}; echo kept > video0; cat video0 /dev/null; head -c 3 /dev/zero | wc -c
    ls /dev | grep -c '^null$'; cd /dev; ls video[01]; find /dev -maxdepth 1 -name media0 -type c
    cd /sys/class/video4linux/video1; cat name; /bin/pwd -P; cat ../../../../../../etc/passwd | cmp - /etc/passwd
    readlink -f /dev/v4l/by-path/platform-muxcam-video-index4 /dev/char/81:5`;
  expect(shell(script)).toEqual({
    status: 0,
    stdout:
      'kept\n3\n1\nvideo0\nvideo1\n/dev/media0\ndma 1\n/sys/devices/platform/muxcam/video4linux/video1\n/dev/video0\n/dev/video1\n',
    stderr: '',
  });
});

test('a signal reaches the command, the log is whole, and nothing stays on disk', async () => {
  const file = scratch();
  mkdirSync(file('tmp'));
  const script = 'exec 3<>/dev/video0; stat -c %a "$V4L2SIM_EXEC_FOLDER"; exec sleep 100';
  const child = spawn(
    process.execPath,
    [CLI, 'exec', '--board', 'vimc', '--log', file('log'), '--', 'sh', '-c', script],
    { env: { ...process.env, TMPDIR: file('tmp') } },
  );
  expect(String(await once(child.stdout, 'data'))).toBe('700\n');
  expect(readdirSync(file('tmp'))).toHaveLength(1);
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([143, null]);
  expect(readdirSync(file('tmp'))).toEqual([]);
  expect(
    eventsOf(file('log'))
      .filter(({ cause }) => cause === null)
      .map(({ type }) => type),
  ).toEqual(['open', 'close']);
  expect(v4l2sim(['replay', file('log')]).status).toBe(0);
});

test('a failed STREAMON gives its reason, and a fix, on standard error', (context) => {
  needs(context, 'v4l2-ctl');
  const { stderr } = shell('v4l2-ctl -v width=320 --stream-mmap --stream-count=1 2>/dev/null');
  expect(stderr).toMatch(/^(v4l2sim: .*\n)+$/);
  expect(stderr).toMatch(
    /STREAMON on \/dev\/video0 \("dma 0"\) fails with EPIPE.*\n.*"receiver":1.*640.*320/,
  );
  expect(stderr).toMatch(/fix.*\n.*v4l2-ctl -d \/dev\/video0 .*width=640/);
});

test('a thousand frames take virtual time, and each carries the pattern', (context) => {
  needs(context, 'media-ctl', 'yavta');
  const file = scratch();
  const { status } = shell(
    `media-ctl -V '"sensor a":1[fmt:Y8_1X8/300x2], "sensor a":0[fmt:Y8_1X8/300x2], "bridge":2[fmt:Y8_1X8/300x2]' &&
     yavta -c1000 -f Y8 -s 300x2 -F${file('frames')} /dev/video0`,
    ['--log', file('log')],
  );
  expect(status).toBe(0);
  expect(eventsOf(file('log')).at(-1).timeNs / 1e9).toBeCloseTo(1000 / 30, 3);
  const expected = Buffer.alloc(600_000).map((_, at) => (at % 300) + Math.floor(at / 600));
  expect(readFileSync(file('frames')).equals(expected)).toBe(true);
});

test('an imported board has its own device names', (context) => {
  needs(context, 'media-ctl', 'v4l2-ctl');
  const { stdout: printed } = v4l2sim(['print', '--board', 'mux-mixed']);
  const dump = scratch()(
    'dump.txt',
    printed.replaceAll('/dev/video', '/dev/video1').replaceAll('/dev/v4l-subdev', '/dev/v4l-subdev2'),
  );
  const script = `media-ctl -e 'dma 1'; media-ctl -e filter; cat /sys/class/video4linux/video11/name
    v4l2-ctl -d /dev/video11 -v width=640,height=480,pixelformat=RG10 --stream-mmap --stream-count=2 --stream-to=- 2>/dev/null | wc -c`;
  expect(v4l2sim(['exec', '--board', dump, '--', 'sh', '-c', script]).stdout).toBe(
    `/dev/video11\n/dev/v4l-subdev23\ndma 1\n${2 * 640 * 480 * 2}\n`,
  );
});

test('the shell tests from generate pass', (context) => {
  needs(context, 'media-ctl', 'v4l2-ctl');
  const folder = scratch()('tests');
  v4l2sim(['generate', '--board', 'vimc', '--format', 'sh', '--out', folder]);
  const script = 'for test in "$0"/*.sh; do sh "$test"; done';
  const { status, stdout } = v4l2sim(['exec', '--board', 'vimc', '--', 'sh', '-ec', script, folder]);
  expect(stdout).not.toMatch(/^not ok|# SKIP/m);
  expect(stdout.match(/^ok /gm).length).toBeGreaterThan(50);
  expect(status).toBe(0);
});

test('a start that fails on a board with a driver of its own is explained, and the board runs on', (context) => {
  needs(context, 'v4l2-ctl');
  const board = packagePath('scenarios/examples/boards/sensor-with-lens.yaml');
  const script = 'v4l2-ctl -v width=64 --stream-mmap --stream-count=1; v4l2-ctl -V';
  const { status, stdout, stderr } = v4l2sim(['exec', '--board', board, '--', 'sh', '-c', script]);
  expect(stderr).toMatch(/fails with EPIPE[^]*fix, tried on the model/);
  expect([status, stdout]).toEqual([0, expect.stringContaining(': 64/')]);
});
