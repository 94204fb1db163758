import { videoAddress } from '../../../events/address.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { topic, type Focus, type Move } from '../move.js';
import { bufferMoves, heldBuffers } from './buffers.js';
import { driverCallMoves } from './driver-calls.js';
import { atRest, cycleBuffers, faultMoves, startable, startAndStop } from './pipeline.js';
import type { TriedPlan } from './plans.js';
import { nodesOfPlan, setUp, type Plan } from './set-up.js';
import { streamHelperMoves } from './stream-helpers.js';
import { label } from './survey.js';
import { validationMoves } from './validation.js';
import { whileStreamingMoves } from './while-streaming.js';

const FRAMES = 3;

const setUpMove = (plan: Plan): Move =>
  topic('')('set the pipeline up', (t) => setUp(t, plan), { spare: true });

function stopMove(view: BoardView, nodes: readonly string[]): Move {
  const run: Move['run'] = (t) => {
    for (const node of nodes) if (view.queue(node).streaming) t.do({ kind: 'stream-off', node });
  };
  return topic('')('stop what still streams', run, { spare: true });
}

function nodeMoves(view: BoardView, node: string): Move[] {
  const move = topic('starting and stopping', { spare: true });
  const isOn = (): boolean => view.queue(node).streaming;
  return [
    move(`start ${label(view, node)}`, (t) => t.do({ kind: 'stream-on', node }), { when: () => !isOn() }),
    move(`stop ${label(view, node)}`, (t) => t.do({ kind: 'stream-off', node }), { when: isOn }),
    move(`close ${label(view, node)}`, (t) => t.do({ kind: 'close', node }), { when: isOn }),
  ];
}

function running(view: BoardView, nodes: readonly string[]): string {
  const on = nodes.filter((node) => view.queue(node).streaming).map((node) => label(view, node));
  return on.length === 0
    ? ''
    : on.length === nodes.length
      ? 'while it streams'
      : `while ${on.join(' and ')} streams`;
}

function startMoves(view: BoardView, plan: TriedPlan, nodes: readonly string[]): Move[] {
  const move = topic('starts, delivers and stops', { when: () => atRest(view, plan), scope: plan.title });
  const orders = nodes.length > 1 ? [nodes, nodes.toReversed()] : [nodes];
  const delivery = move('dequeue a buffer and queue it again', (t) =>
    startAndStop(t, nodes, () => cycleBuffers(t, nodes)),
  );
  return [
    ...orders.map((order) =>
      move(`start and stop ${order.map((node) => label(view, node)).join(', ')}`, (t) =>
        startAndStop(t, order),
      ),
    ),
    ...(plan.streams ? [delivery] : []),
  ];
}

/** Most of what a further chain can show, the first has shown, so the rest fits into one test. */
export function pipelineFocuses(view: BoardView, plans: readonly TriedPlan[]): Focus[] {
  const searched = new Set<string>();
  return plans.map((plan, index) => {
    const nodes = nodesOfPlan(view, plan);
    const isNew = ({ name }: Move): boolean =>
      plan.chains.length > 1 || (!searched.has(name) && !!searched.add(name));
    const slips = plan.streams ? [...validationMoves(view, plan, nodes), ...faultMoves(view, plan)] : [];
    const fromRest = [
      ...startMoves(view, plan, nodes),
      ...[...slips, ...streamHelperMoves(view, plan)].filter(isNew),
    ];
    return {
      title: plan.title,
      setUp: setUpMove(plan),
      tearDown: stopMove(view, nodes),
      situation: () => running(view, nodes),
      moves: [
        ...fromRest.map((move) =>
          index === 0 ? move : { ...move, topic: 'starts, unless something is wrong' },
        ),
        ...nodes.flatMap((node) => nodeMoves(view, node)),
        ...whileStreamingMoves(view, plan).filter(isNew),
      ],
    };
  });
}

/** The first node call by call, and the others as a whole. */
export function queueFocus(view: BoardView, plan: Plan, node: string): Focus {
  const nodes = [...new Set([...nodesOfPlan(view, plan), node])];
  const others = nodes.filter((other) => other !== node);
  const situation = (): string => {
    const [state, held] = [view.state(videoAddress(node)), heldBuffers(view, node).length];
    const peers = others.filter((other) => view.queue(other).streaming).map((other) => label(view, other));
    const words = [
      `when ${state}`,
      held > 0 && `with ${held} queued`,
      peers.length > 0 && `beside ${peers.join(' and ')}`,
    ];
    return words.filter(Boolean).join(' ');
  };
  return {
    title: `queue of ${label(view, node)}`,
    setUp: setUpMove(plan),
    tearDown: stopMove(view, nodes),
    situation,
    moves: [...bufferMoves(view, node), ...others.flatMap((other) => nodeMoves(view, other))],
  };
}

export function framesFocus(view: BoardView, plan: TriedPlan): Focus {
  const nodes = nodesOfPlan(view, plan);
  const move = topic('frames take their interval');
  const meanwhile = (name: string, run: Move['run']): Move =>
    move(name, (t) => startAndStop(t, nodes, () => run(t)));
  return {
    title: plan.title,
    pace: 'clock',
    setUp: setUpMove(plan),
    moves: [
      meanwhile('dequeue before the first frame', (t) => cycleBuffers(t, nodes)),
      meanwhile(`capture ${FRAMES} frames`, (t) => {
        for (const node of nodes.slice(0, 1)) t.do({ kind: 'capture', node, frames: FRAMES });
      }),
      meanwhile('run out of buffers', (t) => {
        t.do({ kind: 'wait', durationMs: 250 });
        cycleBuffers(t, nodes);
      }),
      ...driverCallMoves(view).flatMap(({ name, run }) =>
        [1, 100].map((durationMs) =>
          topic(`after ${name}`)(`stop ${durationMs} ms after a start that follows ${name}`, (t) => {
            run(t);
            startAndStop(t, nodes, () => t.do({ kind: 'wait', durationMs }));
          }),
        ),
      ),
      ...startable(view, plan)
        .slice(0, 1)
        .map((device) =>
          topic('removal')(`remove ${label(view, device)} under the stream`, (t) =>
            startAndStop(t, nodes, () => {
              t.call('device.remove', { device });
              t.do({ kind: 'wait', durationMs: 100 });
              cycleBuffers(t, nodes);
            }),
          ),
        ),
    ],
  };
}
