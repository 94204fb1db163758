import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { onFile } from '../../events/files/system-error.js';
import { writeOutput } from '../../events/files/write-output.js';
import { withLog } from '../../events/log/writer.js';
import { runScenario } from '../../scenarios/runner.js';
import { parseScenario } from '../../scenarios/scenario.js';
import type { ExploreResult } from './explore.js';

export function reportLines({
  caller,
  fault,
  bounds,
  states,
  complete,
  properties,
  violations,
}: ExploreResult): string[] {
  const verdicts = properties.flatMap((name) => {
    const violation = violations.find(({ property }) => property === name);
    if (!violation) return [`${complete ? 'holds ' : 'so far'} ${name}`];
    return [
      `FAILS  ${name}: ${violation.reason}`,
      ...violation.story.map((line, index) => `${String(index + 1).padStart(10)}. ${line}`),
    ];
  });
  return [
    `${caller} caller${fault ? `, planted fault ${fault}` : ''}: up to ${bounds.commits} commits, ${bounds.lists} lists, ${bounds.bodies} bodies`,
    ...verdicts,
    complete
      ? `complete: all ${states} states searched`
      : `incomplete: stopped at the limit of ${states} states; raise --max-states or lower the bounds`,
  ];
}

/** Writes each violation's scenario, transcript and log, and returns the files' paths. */
export async function writeCounterexamples({ violations }: ExploreResult, folder: string): Promise<string[]> {
  onFile(folder, 'write', () => mkdirSync(folder, { recursive: true }));
  const files: string[] = [];
  for (const { property, scenario, transcript } of violations) {
    if (!scenario || !transcript) continue;
    const base = path.join(folder, property);
    const parsed = await parseScenario(scenario);
    writeOutput(`${base}.yaml`, scenario);
    writeOutput(`${base}.jsonl`, transcript);
    withLog(`${base}.log`, [], (recorder) => runScenario(parsed, { recorder }));
    files.push(`${base}.yaml`, `${base}.jsonl`, `${base}.log`);
  }
  return files;
}
