import { describe, expect, it } from 'vitest';
import { listBoards } from '../../../scenarios/plug-in.js';
import { logOf, timeline } from './logs.js';

describe('--html', () => {
  it.each(listBoards().map(({ name }) => name))(
    'can follow the graph of %s from plug-in on',
    async (board) => {
      const { warnings, text } = await timeline(await logOf(`{board: ${board}, steps: [{wait: 1ms}]}`), {
        html: '-',
      });
      expect(warnings).toEqual([]);
      expect(text).toMatch(/^<!doctype html>.*<\/html>$/s);
    },
  );

  it('gives the same bytes for the same log', async () => {
    const log = await logOf('{board: mux-serdes, steps: [{stream-on: dma 0}]}');
    expect((await timeline(log, { html: '-' })).text).toBe((await timeline(log, { html: '-' })).text);
  });
});
