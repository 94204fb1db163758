import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packagePath } from '../../events/files/package-path.js';
import { answerTranscripts } from '../../scenarios/transcript.js';

const FOLDER = packagePath('test/fixtures/recordings');
const files = readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith('.jsonl.gz'));

test.each(files)('answers %s as Linux 6.12 did', async (name) => {
  const lines = gunzipSync(readFileSync(`${FOLDER}/${name}`))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const questions = lines.map(({ out, errno, ops, log, ...question }) => JSON.stringify(question));
  let number = 0;
  for await (const { log, ...answer } of answerTranscripts(questions)) {
    const { log: kernelLog, ...recorded } = lines[number++];
    expect(answer, `line ${number}`).toEqual(recorded);
  }
  expect(number).toBe(lines.length);
});
