import { expect } from 'vitest';
import { RunningBoard } from '../../actors/board.js';
import { Client } from '../../actors/client.js';
import { builtInBoard } from '../../scenarios/load-board.js';
import { runScenario } from '../../scenarios/runner.js';
import { parseScenario } from '../../scenarios/scenario.js';

/** A fresh board, a client on it, and every event so far. */
export function given(description, options = {}) {
  const board = new RunningBoard(
    typeof description === 'string' ? builtInBoard(description) : description,
    options,
  );
  const events = [];
  board.events$.subscribe((event) => events.push(event));
  return { board, view: board.view, client: new Client(board), events };
}

/** Runs a scenario's text, and fails the test at its first failing step. */
export async function expectToPass(text: string, file?: string) {
  const result = runScenario(await parseScenario(text, file));
  expect(result.failed).toBeUndefined();
  expect(result.steps).toBeGreaterThan(0);
  return result;
}
