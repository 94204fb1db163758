import { describe, expect, it } from 'vitest';
import { DUMP, read } from './samples.js';

const eachLine = (change) => (text) => text.split('\n').map(change).join('\n');
const spaced = (text) => text.replaceAll('\t', '        ');
const wrapped = (columns) => (text) =>
  spaced(text).replace(new RegExp(`(.{1,${columns}})(?: |$)`, 'gm'), '$1\n');
const quoted = eachLine((line) => `> > ${line}`);
const printable = (text) =>
  text
    .replace(/ $/gm, '=20')
    .replace(/\t/g, '=09')
    .replace(/^-/gm, '=2D')
    .replace(/^((?:=..|[^=\n]){40})(?=.)/gm, '$1=\n');

const DAMAGE = {
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'blank lines': (text) => text.replaceAll('\n', '\n\n'),
  'lost indentation': eachLine((line) => line.trim().replace(/ +/g, ' ')),
  'mail quoting': quoted,
  'quoting with initials': eachLine((line) => `AB> ${line}`),
  'added lines of a patch': eachLine((line) => `+${line}`),
  'removed lines of a patch': (text) => `@@ -1,50 +0,0 @@\n${eachLine((line) => `-${line}`)(text)}`,
  'a patch that changes a format': (text) =>
    `@@ -1,50 +1,50 @@\n${eachLine((line) => (line.includes('interlaced') ? `-\t\t[fmt:Y8_1X8/1x1]\n+${line}` : ` ${line}`))(text)}`,
  'a C comment': eachLine((line) => ` * ${line}`),
  'a shell comment': eachLine((line) => `# ${line}`),
  'line numbers': eachLine((line, index) => `${String(index + 1).padStart(4)}  ${line}`),
  'time stamps': eachLine((line, index) => `2024-05-01T10:00:${10 + index}.123Z ${line}`),
  'the system log': eachLine((line, index) => `[ ${index}.000123] setup.sh[412]: ${line}`),
  'colour codes': eachLine((line) => `\x1b[0;32m${line}\x1b[0m`),
  'wrapping at 72': wrapped(72),
  'wrapping at 44, then quoting': (text) => quoted(wrapped(44)(text)),
  "a terminal's wrapping inside words": (text) => spaced(text).replace(/^(.{60})(?=.)/gm, '$1\n'),
  'one long line': (text) => text.replace(/\s+/g, ' '),
  'a logged string': (text) => `stdout: ${JSON.stringify(text)}`.replace(/\\n\\n"$/, ''),
  'quoted-printable': printable,
  'quoting, then quoted-printable': (text) => printable(quoted(text)),
  'quoted-printable, then quoting': (text) => quoted(printable(text)),
  HTML: (text) =>
    `<pre>${text.replace(/[<>"]/g, (c) => ({ '<': '&lt;', '>': '&gt;', '"': '&quot;' })[c])}</pre>`,
  'non-breaking spaces': (text) => text.replaceAll(' ', '\u00a0'),
  "a forum's typography": (text) =>
    text
      .replace(/"([^"]*)"/g, '“$1”')
      .replaceAll('->', '→')
      .replaceAll('<-', '←')
      .replace(/^- /gm, '• '),
  Markdown: (text) => `\`\`\`\n${text.replace(/[_[\]]/g, '\\$&').replace('640x480', '**640x480**')}\`\`\``,
  'lost arrows': (text) => text.replace(/(->|<-) "/g, '"'),
  'a stream number before the bracket': (text) =>
    text.replace(/\[(stream:\d) /g, '$1[').replace(/^\t\t(?=<-)/gm, 'link:\n'),
  'prose around it': (text) =>
    `Hi,\ndriver is new.\nentity 3: is not there.\n\n${text}\nThen I ran\n$ media-ctl -V '"dma 1":0\n[fmt:Y8_1X8/1x1]'\nentity 7: is odd\nmodel unknown\n`,
};

describe('a damaged paste gives the same board as a clean one', () => {
  const { board } = read(DUMP);
  it.each(Object.entries(DAMAGE))('%s', (_, damage) => {
    const result = read(damage(DUMP));
    expect(result.warnings).toEqual([]);
    expect(result.board).toEqual(board);
  });

  it.each([
    [
      'a remark between lines',
      '\tpad1: SOURCE',
      'Is this right?\n\tpad1: SOURCE',
      'p:22: could not use: Is this right?',
    ],
    ['a remark after a line', '"dma 1":0 []', '"dma 1":0 [] <== off?', 'p:26: could not use: <== off?'],
    [
      'a remark in a format',
      'colorspace:raw\n',
      'colorspace:raw //ok\n',
      'p:32: could not use "//ok" in this format',
    ],
    [
      'plain words in a format',
      'colorspace:raw\n',
      'colorspace:raw looks fine\n',
      'p:32: could not use "looksfine" in this format',
    ],
    [
      'a kernel message in a word',
      'dma 1 (1 pad',
      'dm[   12.345678] eth0: up\na 1 (1 pad',
      'p:43: could not use: [   12.345678] eth0: up',
    ],
    ['an unknown flag', '"dma 1":0 []', '"dma 1":0 [SHINY]', 'p:26: unknown flag "SHINY"'],
  ])('and names %s', (_, from, to, warning) => {
    const result = read(DUMP.replace(from, to));
    expect(result.warnings).toEqual([warning]);
    expect(result.board).toEqual(board);
  });
});

describe('a cut dump', () => {
  it('never gives a value that the whole dump does not, wherever it ends', () => {
    const whole = read(DUMP);
    const last = DUMP.lastIndexOf('2 []');
    for (let end = DUMP.indexOf('routes)') + 7; end < last; end += 2) {
      const { board, warnings } = read(DUMP.slice(0, end));
      expect(warnings.join(), `cut at ${end}`).toContain('the dump is cut');
      for (const { name, activeState } of board.entities)
        for (const [key, { format, crop }] of Object.entries(activeState?.configs ?? {})) {
          const full = whole.entity(name).activeState.configs[key];
          expect([format.code, format.width, format.height]).toEqual([
            full.format.code,
            full.format.width,
            full.format.height,
          ]);
          expect([0, full.crop.height]).toContain(crop.height);
        }
    }
  });

  it('keeps the links to entities that it lost', () => {
    const { board, entity, warnings } = read(DUMP.slice(0, DUMP.indexOf('- entity 9')));
    expect(warnings).toEqual([
      'p:1: the dump is cut: links lead to "dma 0", "dma 1", which it does not hold',
    ]);
    expect(entity('dma 0')).toMatchObject({ kind: 'other', pads: [1], options: { missing: true } });
    expect(board.links).toEqual(read(DUMP).board.links);
  });

  it('does not give the lines under a lost heading to the entity above', () => {
    const { entity, warnings } = read(DUMP.replace(/- entity 5.*\n/, ''));
    expect(entity('csi_rx')).toEqual(read(DUMP).entity('csi_rx'));
    expect(warnings).toContain('p:30: could not use: pad0: SOURCE');
  });

  it('says so where the two ends of a link disagree', () => {
    const { board, warnings } = read(DUMP.replace('"csi_rx":2 []', '"csi_rx":2 [ENABLED]'));
    expect(warnings).toEqual(['p:47: line 26 gives this link other flags, and those are used']);
    expect(board.links).toEqual(read(DUMP).board.links);
  });
});
