import { expect } from 'vitest';
import { STEP_KINDS } from '../../scenarios/steps/index.js';
import { given } from '../support/board.js';

/** Runs one scenario step, and gives its errno. */
export function step(client, kind: string, value: unknown) {
  const { run, schema } = STEP_KINDS[kind];
  return run({ client, note: () => undefined }, schema.parse(value))?.errno;
}

/** mux-serdes with a stream from each sensor: sensor a to dma 0, and sensor b to dma 1. */
export function twoCameras() {
  const running = given('mux-serdes', { pace: 'stepped' });
  for (const [kind, value] of [
    ['link', '"sensor b":0 -> "bridge":1 [1], "receiver":2 -> "dma 1":0 [1]'],
    ['route', '"sensor a" [1/0->0/0[1]]'],
    ['route', '"sensor b" [1/0->0/0[1]]'],
    ['route', '"bridge" [0/0->2/0[1], 1/0->2/1[1]]'],
    ['route', '"receiver" [0/0->1/0[1], 0/1->2/0[1]]'],
  ])
    expect(step(running.client, kind, value)).toBeUndefined();
  return running;
}
