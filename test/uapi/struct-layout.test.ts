/**
 * Checks every request number, size, offset and sign against the C compiler. Installed headers may be older
 * than Linux 6.12, so a fixture holds the compiler's answers for 6.12. To write it anew:
 * LINUX_SOURCE=/path/to/linux-6.12 npx vitest run test/uapi/struct-layout.test.ts
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { IOCTLS } from '../../uapi/ioctls/index.js';
import { layoutOf, requestNumber } from '../../uapi/struct-layout.js';
import { scratch } from '../support/cli.js';
import { needs } from '../support/programs.js';

const FIXTURE = packagePath('test/fixtures/exec/layouts-6.12.txt');

/** Where C has a union or another name, and the definitions have a plain member. */
const C_PATHS: [RegExp, string][] = [
  [/(_FMT|\.format)\.(pix|pix_mp|meta)\b/, '$1.fmt.$2'],
  [/DQEVENT\.(ctrl|frame_sync|src_change)\b/, 'DQEVENT.u.$1'],
  [/ENUM_ENTITIES\.(major|minor)/, 'ENUM_ENTITIES.dev.$1'],
  [/interfaces\[0\]\.(major|minor)/, 'interfaces[0].devnode.$1'],
  [/TOPOLOGY\.(entities|interfaces|pads|links)$/, 'TOPOLOGY.ptr_$1'],
  [/^VIDIOC_(STREAMON|STREAMOFF|[GS]_(INPUT|OUTPUT|PRIORITY)|SUBDEV_([GS]_|QUERY)STD)\.\w+$/, 'VIDIOC_$1'],
];
/** Pointers that C keeps in a plain number or a void pointer. */
const ITEM_TYPES: [RegExp, string][] = [
  [/TOPOLOGY\.entities$/, 'struct media_v2_entity'],
  [/TOPOLOGY\.(interface|pad|link)s$/, 'struct media_v2_$1'],
  [/ROUTING\.routes$/, 'struct v4l2_subdev_route'],
];

/** Described without their last members or their padding, which moves nothing else. */
const UNION_MEMBERS_CUT_SHORT = /\.(meta|ctrl)$/;

function cPath(path: string) {
  const renamed = C_PATHS.reduce((text, [from, to]) => text.replace(from, to), path);
  const pointer = /^(.*)\[0\](?!.*\[0\])/.exec(renamed);
  const typed = pointer && ITEM_TYPES.find(([pattern]) => pattern.test(pointer[1]));
  if (!typed) return renamed;
  return renamed.replace(pointer[0], `(*(${typed[0].exec(pointer[1])[0].replace(...typed)} *)0)`);
}

/** Each fact has its name, the C expression that gives it, and its value by the definitions. */
function* factsOf(field, path: string, base: string, offset: number) {
  const { shape } = field;
  const { size, members } = layoutOf(field);
  const value = cPath(path);
  // An event's 64-bit value is described as two halves, which C does not name.
  if (shape.kind === 'reserved' || path.endsWith('.value_high')) return;
  if (path !== base) yield [`${path} offset`, `(char *)&${value} - (char *)&${cPath(base)}`, offset];
  if (!UNION_MEMBERS_CUT_SHORT.test(path)) yield [`${path} size`, `sizeof(${value})`, size];
  if (shape.kind === 'int' && shape.signed) yield [`${path} signed`, `(__typeof__(${value}))-1 < 0`, 1];
  for (const member of members)
    yield* factsOf(member.field, `${path}.${member.name}`, base, offset + member.offset);
  if (shape.kind === 'array') yield* factsOf(shape.of, `${path}[0]`, base, offset);
  if (shape.kind === 'pointer' && shape.of.shape.kind === 'struct')
    yield* factsOf(shape.of, `${path}[0]`, `${path}[0]`, 0);
}

const numbered = Object.entries(IOCTLS).filter(([, ioctl]) => ioctl.group);
const numbers = numbered.map(([name, ioctl]) => [name, `(unsigned)${name}`, requestNumber(ioctl)]);
// Ioctls that share a structure need it checked once.
const shapes = numbered
  .filter(
    ([, { argument, direction }], at) =>
      direction !== 'none' && numbered.findIndex(([, other]) => other.argument === argument) === at,
  )
  .flatMap(([name, { argument }]) => [...factsOf(argument, name, name, 0)]);
const described = Object.fromEntries([...numbers, ...shapes].map(([name, , value]) => [name, value]));

const parsed = (text: string) =>
  Object.fromEntries([...text.matchAll(/^(.*) (\d+)$/gm)].map(([, name, value]) => [name, Number(value)]));

/** Leaves out the facts that these headers do not know. */
function compilersAnswers(flags: string[]) {
  const file = scratch();
  const show = ([name, expression]) => `printf("${name} %ld\\n", (long)(${expression}));`;
  const lines = [
    ...['stdio.h', 'sys/time.h', 'linux/media.h', 'linux/videodev2.h', 'linux/v4l2-subdev.h'].map(
      (header) => `#include <${header}>`,
    ),
    'int main(void) {',
    ...numbers.map(show),
    // From here on, an ioctl's name is a value of its argument's type.
    ...['_IOR', '_IOW', '_IOWR'].flatMap((macro) => [
      `#undef ${macro}`,
      `#define ${macro}(group, number, type) (*(type *)0)`,
    ]),
    ...shapes.map(show),
    '}',
  ];
  for (;;) {
    const source = file('layouts.c', lines.join('\n'));
    const { status, stderr } = spawnSync(
      'gcc',
      ['-w', '-ftrack-macro-expansion=0', ...flags, '-o', file('layouts'), source],
      { encoding: 'utf8' },
    );
    if (status === 0) return execFileSync(file('layouts'), { encoding: 'utf8' });
    const unknown = [...stderr.matchAll(/layouts\.c:(\d+):\d+: error/g)].map(([, line]) => Number(line) - 1);
    if (unknown.length === 0 || unknown.some((line) => !lines[line].startsWith('printf')))
      throw new Error(stderr);
    const undeclared = [...stderr.matchAll(/error: \W*(\w+)\W* undeclared/g)].map(([, name]) => name);
    lines.forEach((line, at) => {
      if (unknown.includes(at) || undeclared.some((name) => line.startsWith(`printf("${name}`)))
        lines[at] = '';
    });
  }
}

test('the definitions have the layout that the compiler gives the headers of Linux 6.12', () => {
  const { LINUX_SOURCE: linux } = process.env;
  if (linux) {
    const file = scratch();
    execFileSync('mkdir', [file('linux')]);
    for (const name of [
      'media',
      'videodev2',
      'v4l2-subdev',
      'v4l2-common',
      'v4l2-controls',
      'v4l2-mediabus',
      'media-bus-format',
      'const',
    ])
      file(
        `linux/${name}.h`,
        readFileSync(`${linux}/include/uapi/linux/${name}.h`, 'utf8').replace(
          '#include <linux/compiler.h>',
          '',
        ),
      );
    writeFileSync(FIXTURE, compilersAnswers(['-D__user=', `-I${file()}`]));
  }
  expect(described).toEqual(parsed(readFileSync(FIXTURE, 'utf8')));
});

test('the definitions agree with the installed headers, as far as those go', (context) => {
  needs(context, 'gcc');
  const answers = parsed(compilersAnswers([]));
  expect(described).toMatchObject(answers);
  expect(Object.keys(answers).length).toBeGreaterThan(0.85 * Object.keys(described).length);
});
