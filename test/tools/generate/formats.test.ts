import { expect, test } from 'vitest';
import { loadBoard } from '../../../scenarios/load-board.js';
import { runScenario } from '../../../scenarios/runner.js';
import { parseScenario } from '../../../scenarios/scenario.js';
import { answerTranscripts } from '../../../scenarios/transcript.js';
import { generate } from '../../../tools/generate/generate.js';
import { expectToPass } from '../../support/board.js';
import { linesOf, suiteFor } from './support.js';

test.each(['mux-serdes', 'vimc', 'vsp1-dl', 'vsp2-d'])(
  'transcripts for %s replay, and break no rule',
  async (board) => {
    for (const file of (await suiteFor(board, 'transcript')).files) {
      const lines = linesOf(file);
      const questions = lines.map(({ out, errno, ops, log, ...question }) => JSON.stringify(question));
      const answers = [];
      for await (const answer of answerTranscripts(questions)) answers.push(answer);
      expect(answers, file.name).toEqual(lines);
      expect(file.text).not.toContain('violation (');
    }
  },
);

test('transcripts leave out what a real vimc would answer differently from run to run, or not at all', async () => {
  const lines = (await suiteFor('vimc', 'transcript')).files.flatMap(linesOf);
  expect(lines.filter(({ call, errno }) => call === 'VIDIOC_DQBUF' && !errno)).toEqual([]);
  expect(lines.filter(({ call }) => /^[a-z]+\./.test(call))).toEqual([]);
  expect(lines.some(({ call, errno }) => call === 'VIDIOC_STREAMON' && !errno)).toBe(true);
});

test.each(['mux-mixed', 'vsp1-dl', 'vsp2-dl'])('scenarios for %s pass', async (board) => {
  for (const { name, text } of (await suiteFor(board, 'scenario')).files) await expectToPass(text, name);
});

test('scenarios catch a bug in the manager', async () => {
  const { files } = await suiteFor('vsp1-dl', 'scenario');
  for (const fault of [
    'no-updhdr-check',
    'no-field-check',
    'no-body-refcount',
    'pending-not-freed',
    'command-not-returned',
  ]) {
    const planted = files.map(({ text }) =>
      parseScenario(text.replace('prealloc:', `fault: ${fault}, prealloc:`)),
    );
    expect(
      (await Promise.all(planted)).some((scenario) => runScenario(scenario).failed),
      fault,
    ).toBe(true);
  }
});

test.each([
  ['mux-serdes', '"receiver":0', ['width', 'height', 'code', 'field']],
  ['vimc', '"Scaler":0', ['width', 'height', 'code']],
  ['vimc', '"Raw Capture 0":0', ['width', 'height', 'pixelformat']],
])('transcripts for %s fail at the link into %s over each of %j', async (board, sink, fields) => {
  const reasons = (await suiteFor(board, 'transcript')).files.flatMap(linesOf).flatMap(({ log = [] }) => log);
  for (const field of fields)
    expect(reasons).toContainEqual(expect.stringContaining(`${sink}, stream 0: ${field} is`));
});

test('transcripts show how a driver aligns an odd size', async () => {
  const lines = (await suiteFor('vimc', 'transcript')).files.flatMap(linesOf);
  const odd = lines.find((line) => line.in?.format?.width === 323);
  expect(odd.out.format).toMatchObject({ width: 322, height: 242 });
});

test('a suite is small, the same every time, and its files say what they test', async () => {
  const { files, tests } = await suiteFor('vsp1-dl', 'transcript');
  expect(generate(await loadBoard('vsp1-dl'), 'transcript').render('vsp1-dl')).toEqual(files);
  expect(new Set(files.map(({ name }) => name)).size).toBe(tests.length);
  expect(tests.length).toBeLessThan(40);
  expect(tests).toContain(
    'continuous manager: a frame ends, with a list active, one queued, before the fetch',
  );
});
