import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withLog } from '../../events/log/writer.js';
import { loadBoard, loadBoardText } from '../../scenarios/load-board.js';
import { plugIn } from '../../scenarios/plug-in.js';
import { replayLog } from '../../scenarios/replay.js';
import { printBoard } from '../../tools/print/index.js';
import { scratch } from '../support/cli.js';

test('an input in a log cannot ask for billions of lists', () => {
  const file = scratch();
  withLog(file('log'), [], (recorder) =>
    plugIn('vsp1-dl', { recorder }).call({ call: 'dlm.create', in: { prealloc: 3 } }),
  );
  const damaged = file(
    'damaged',
    readFileSync(file('log'), 'utf8').replace('"lists":3', '"lists":4294967295'),
  );
  expect(() => replayLog(damaged)).toThrow('damaged:2: too many lists');
});

test.each(['unknown', 'FUTURE8_1X8'])('a dump with the code %s is not left to a model', async (code) => {
  const text = await printBoard(await loadBoard('vimc'));
  const driverOf = async (dump) => (await loadBoardText(dump, 'dump')).description.driver;
  expect(await driverOf(text)).toBe('vimc');
  expect(await driverOf(text.replace('fmt:RGB888_1X24', `fmt:${code}`))).toBe('generic');
});

test('a file name with a zero byte is an input error', async () => {
  await expect(loadBoard('boards\0a.yaml')).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('zero byte'),
  });
});
