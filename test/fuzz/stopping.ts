import { isStreaming } from '../../machines/subdev/context.js';

/** On the manager alone, the caller is the driver, and has to give back what it took. */
function putEverything(board) {
  const { view } = board;
  board.call({ call: 'dlm.reset' });
  for (const list of view.context('dlm:0').lists.keys())
    if (view.context('dlm:0').lists[list].use === 'held') board.call({ call: 'list.put', in: { list } });
  for (const [body, { references }] of view.context('pool:side').bodies.entries())
    if (references > 0) board.call({ call: 'body.put', in: { body } });
}

/** Closes every file, and turns every display off. */
export function stopEverything(board) {
  for (const fh of [...board.files.keys()]) board.call({ call: 'close', fh });
  for (const pipe of board.view.addresses('vsp1-display').keys())
    board.call({ call: 'du.disable', in: { pipe } });
  if (board.view.board.driver === 'vsp1-dl') putEverything(board);
  board.advance(10e9);
}

/** How much each machine's actor holds. A look-up table keeps one body until the next frame takes it. */
const HELD = {
  subdev: (subdev) => Number(isStreaming(subdev)),
  'video-queue': ({ streaming, bufferCount, owner }) => bufferCount + Number(streaming || owner !== null),
  pipeline: ({ pads, startCount }) => Math.max(startCount, Math.sign(pads.length)),
  'vsp1-pipeline': ({ built, references }) => Math.max(references, Number(built !== null)),
  'vsp1-display': ({ enabled, call }) => Number(enabled || call !== null),
  'dl-manager': ({ free, lists }) => lists.length - free.length,
  'body-pool': ({ free, bodies }, address) =>
    Math.max(0, bodies.length - free.length - Number(/^pool:(lut|clu)$/.test(address))),
};

/** What is still in use, by machine. */
export function stillInUse({ view, nextTimerNs }) {
  const totals = Object.entries(HELD).map(([machine, held]) => [
    machine,
    view.addresses(machine).reduce((sum, address) => sum + held(view.context(address), address), 0),
  ]);
  return Object.fromEntries(
    [...totals, ['clock', Number(nextTimerNs !== undefined)]].filter(([, sum]) => sum),
  );
}

/** What stays in use after all is stopped, less what the kernel leaks too. docs/fidelity.md lists those leaks. */
export function unexplainedLeaks({ board, causes }, meddling: boolean) {
  const { repeatedStreamOns, stopTimedOut, lostList, reroutedLive } = causes;
  const left = stillInUse(board);
  for (const machine of ['pipeline', 'vsp1-pipeline'])
    left[machine] = (left[machine] ?? 0) - repeatedStreamOns;
  const excused = [
    ...(stopTimedOut || lostList ? ['dl-manager', 'body-pool'] : []),
    ...(meddling || reroutedLive ? ['subdev'] : []),
  ];
  return Object.entries(left).filter(([machine, count]) => count !== 0 && !excused.includes(machine));
}
