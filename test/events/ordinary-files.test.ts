import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { readLines } from '../../events/files/read-lines.js';
import { readText } from '../../events/files/read-text.js';
import { answerTranscripts, loadScenario, parseScenario, runScenario } from '../../index.js';
import { loadBoard } from '../../scenarios/load-board.js';
import { printBoard } from '../../tools/print/index.js';
import { scratch } from '../support/cli.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const curly = (text) => text.replace(/"([^"\n]*)"/g, '“$1”').replace(/'([^'\n]*)'/g, '‘$1’');

const SAVED_AS = {
  'UTF-8 with a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'a serial console': (text) => text.replaceAll('\n', '\r\r\n'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00A0'),
  'curly quotes': curly,
  'colour codes': (text) => text.replace(/^.+$/gm, '\x1b[1;32m$&\x1b[0m'),
  tabs: (text) => text.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2)),
  'typeset dashes': (text) => text.replaceAll('->', '–>').replace(/^( *)- /gm, '$1– '),
  arrows: (text) => text.replaceAll('->', '→'),
  'codes in small letters': (text) =>
    text.replace(/\b(S[RGB]{4}\w+|RG10|EPIPE)\b/g, (code) => code.toLowerCase()),
  'a code fence': (text) => `${text}\`\`\`\n`,
};

describe.each(Object.entries(SAVED_AS))('saved with %s', (_, save) => {
  test('a scenario takes the same steps on the same lines', async () => {
    const clean = packagePath('scenarios/examples/broken-pipe.yaml');
    const reports = async (file) => {
      const all = [];
      const [onStep, observer] = [
        ({ line, errno }) => all.push(line, errno),
        { next: (event) => all.push(event) },
      ];
      runScenario(await loadScenario(file), { onStep, observer });
      return all;
    };
    expect(await reports(scratch()('saved.yaml', save(readFileSync(clean, 'utf8'))))).toEqual(
      await reports(clean),
    );
  });

  test.each(['boards/deserializer.yaml', 'dumps/broken-pipe.txt'])('%s is the same board', async (name) => {
    const text = readFileSync(packagePath(`scenarios/examples/${name}`), 'utf8');
    const file = scratch();
    const printed = async (content) => printBoard(await loadBoard(file('board', content)));
    expect(await printed(save(text))).toBe(await printed(text));
  });

  test('a transcript gets the same answers', async () => {
    const text =
      '{"transcript": 1, "board": "mux-serdes"}\n{"call": "open", "fh": 1, "in": {"node": "dma 0"}}\n';
    const answers = [];
    for await (const line of answerTranscripts(readLines(scratch()('saved.jsonl', save(text)))))
      answers.push(line);
    expect(answers).toEqual(
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    );
  });
});

test('a legacy code page may be in comments and punctuation, but letters in values are not guessed', async () => {
  const saved = (text) => scratch()('s.yaml', Buffer.from(text, 'latin1'));
  expect((await loadScenario(saved('# caf\xe9\ntitle:\xa0\x93Hi\x94\nboard: vimc\nsteps: []'))).title).toBe(
    'Hi',
  );
  await expect(loadScenario(saved('board: vimc\ntitle: caf\xe9\nsteps: []'))).rejects.toThrow(
    /s.yaml:2: this line is not in UTF-8/,
  );
});

test('curly quotes that are no syntax stay as they are', async () => {
  expect((await parseScenario('title: “Broken pipe” again\nboard: vimc\nsteps: []')).title).toBe(
    '“Broken pipe” again',
  );
});

test('a file that is no text says what it is', () => {
  expect(() => readText(scratch()('log.gz', gzipSync('x')))).toThrow(
    /log.gz: this file is compressed with gzip/,
  );
  expect(() => readText(scratch()())).toThrow(/cannot read it: illegal operation on a directory/);
});

test('a line end that straddles two chunks counts once', () => {
  const long = 'x'.repeat((1 << 18) - 1);
  expect([...readLines(scratch()('lines', `${long}\r\ny`))]).toEqual([long, 'y']);
});
