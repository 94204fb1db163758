import { expect, it } from 'vitest';
import { LogReader } from '../../../events/log/reader.js';
import { timelineRows } from '../../../tools/timeline/rows.js';
import { counterexample, example, logOf } from './logs.js';

async function problems(scenario: string) {
  return [...timelineRows(new LogReader(await logOf(scenario)))]
    .filter(({ finding }) => finding && finding.severity !== 'note')
    .map(({ finding }) => finding.text);
}

it('finds a list that is freed on screen, and lists that are shown out of order', async () => {
  expect(await problems(counterexample('shown-in-commit-order'))).toEqual([
    'Freed on screen: this commit frees list 0, which the hardware has fetched and still reads.',
    'Out of order: list 1 reaches the screen after list 2, which was committed later.',
  ]);
});

it.each(['interlaced', 'scale-in-partitions'])('finds nothing wrong in %s', async (name) => {
  expect(await problems(example(name))).toEqual([]);
});

it('takes the end of a list and a missing feature for answers, and other refusals for errors', async () => {
  const found = await problems(`
board: vimc
steps:
  - call: {name: MEDIA_IOC_ENUM_ENTITIES, node: media, in: {id: 999}}
    expect: EINVAL
  - call: {name: VIDIOC_QUERYCTRL, node: Raw Capture 0, in: {id: 1}}
    expect: ENOTTY
  - call: {name: VIDIOC_S_CTRL, node: Raw Capture 0, in: {id: 1}}
    expect: ENOTTY
  - call: {name: VIDIOC_SUBDEV_G_FMT, node: Scaler, in: {which: 1, pad: 9}}
    expect: EINVAL
`);
  expect(found).toEqual([
    expect.stringMatching(/^ENOTTY.*VIDIOC_S_CTRL/),
    expect.stringMatching(/^EINVAL.*pad 9/),
  ]);
});
