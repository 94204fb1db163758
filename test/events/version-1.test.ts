/** Files that people have kept. Never regenerate or edit these fixtures: a new format gets a folder of its own. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { LogReader } from '../../events/log/reader.js';
import { loadBoard } from '../../scenarios/load-board.js';
import { replayLog } from '../../scenarios/replay.js';
import { runScenario } from '../../scenarios/runner.js';
import { loadScenario } from '../../scenarios/scenario.js';
import { answerTranscripts } from '../../scenarios/transcript.js';
import { printBoard } from '../../tools/print/index.js';
import { showTimeline } from '../../tools/timeline/show.js';
import { scratch } from '../support/cli.js';

const kept = (name) => packagePath(`test/fixtures/version-1/${name}`);
const LOG = readFileSync(kept('log.jsonl'), 'utf8');
const EVENTS = LOG.match(/^\{"seq":/gm).length;

async function timeline(file, request = {}) {
  const [lines, warnings] = [[], []];
  const terminal = { print: (line) => lines.push(line), warn: (text) => text && warnings.push(text) };
  await showTimeline(file, request, terminal);
  return { text: lines.join('\n'), warnings };
}

test('the board file', async () => {
  const printed = await printBoard(await loadBoard(kept('board.yaml')));
  expect(printed).toMatch(/cam 1-0010 \(1 pad, 1 link[^]*fmt:SRGGB10_1X10\/640x480@1\/30/);
  expect(printed).toMatch(/0\/0 -> 1\/0 \[ACTIVE\][^]*-> "dma":0 \[\]/);
});

test('the scenario', async () => {
  expect(runScenario(await loadScenario(kept('scenario.yaml')))).toMatchObject({
    failed: undefined,
    steps: 11,
  });
});

test('the transcript', async () => {
  const lines = readFileSync(kept('transcript.jsonl'), 'utf8').trim().split('\n');
  const compared = (line) => ({ ...line, log: undefined });
  const answers = [];
  for await (const line of answerTranscripts(lines)) answers.push(compared(line));
  expect(answers).toEqual(lines.map((line) => compared(JSON.parse(line))));
});

test('the log opens whole, whether or not this model replays it', async () => {
  const log = new LogReader(kept('log.jsonl'));
  expect([...log.events()]).toHaveLength(EVENTS);
  expect(log.warning).toBeUndefined();
  expect((await timeline(kept('log.jsonl'))).text).toContain('VIDIOC_STREAMOFF');
});

test('a log from a model with other events, machines and states opens in every view', async () => {
  const older = LOG.replaceAll('"pipeline.start"', '"graph.walk"')
    .replaceAll('"machine":"pipeline"', '"machine":"walker"')
    .replaceAll('"state":"validating"', '"state":"pondering"');
  const file = scratch()('older.jsonl', older);
  expect(replayLog(file).divergence).not.toBeNull();

  const { text, warnings } = await timeline(file);
  expect(text).toMatch(/graph\.walk[^]*pondering[^]*VIDIOC_STREAMOFF/);
  expect(warnings).toEqual([]);
  expect((await timeline(file, { perfetto: '-' })).text).toContain('pondering');
  expect((await timeline(file, { diff: kept('log.jsonl') })).text).toContain('graph.walk');
  const page = await timeline(file, { html: '-' });
  expect(page.text).toMatch(/^<!doctype html>/);
  expect(page.warnings.join()).toMatch(/does not replay event \d+/);
});

test('a log from a newer format is refused', () => {
  expect(() => new LogReader(scratch()('newer.jsonl', LOG.replace('{"log":1', '{"log":2')))).toThrow(
    'newer.jsonl:1: this log has format 2, and this v4l2sim reads up to 1',
  );
});
