/** Starting and stopping a pipeline that is set up: soundly, and with a fault. */
import type { BoardView } from '../../../machines/driver/view.js';
import { MEMORY } from '../../../uapi/video.js';
import { topic, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { entitiesOf } from './chains.js';
import { linksOf, nodesOfPlan, type Plan } from './set-up.js';
import { isSubdev, label } from './survey.js';

export function atRest(view: BoardView, plan: Plan): boolean {
  return nodesOfPlan(view, plan).every((node) => view.queue(node).bufferCount === 0);
}

/** Starts the nodes until one is refused, and stops them again. */
export function startAndStop(t: Tester, nodes: readonly string[], meanwhile?: () => void): void {
  const refused = nodes.findIndex((node) => t.do({ kind: 'stream-on', node }).errno);
  if (refused < 0) meanwhile?.();
  for (const node of refused < 0 ? nodes : nodes.slice(0, refused)) t.do({ kind: 'stream-off', node });
}

export function cycleBuffers(t: Tester, nodes: readonly string[]): void {
  for (const node of nodes) {
    const buffer = { type: t.view.videoOps(node).bufferType, memory: MEMORY.MMAP };
    const done = t.ioctl(node, 'VIDIOC_DQBUF', buffer);
    if (done) t.ioctl(node, 'VIDIOC_QBUF', { ...buffer, index: done.index });
  }
}

/** The sub-devices that a start can reach. */
export function startable(view: BoardView, plan: Plan): string[] {
  return entitiesOf(linksOf(plan)).filter(
    (name) => isSubdev(view, name) && (view.subdevOps(name).sStream ?? view.subdevOps(name).switchStreams),
  );
}

export function faultMoves(view: BoardView, plan: Plan): Move[] {
  const move = topic('a start that fails is rolled back', { when: () => atRest(view, plan) });
  const nodes = nodesOfPlan(view, plan);
  return startable(view, plan).map((node) =>
    move(`start while ${label(view, node)} fails, and again`, (t) => {
      t.do({ kind: 'fail-next-start', node });
      startAndStop(t, nodes);
      startAndStop(t, nodes);
    }),
  );
}
