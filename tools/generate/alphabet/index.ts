import { distinct } from '../../../machines/kit/distinct.js';
import type { Focus } from '../move.js';
import type { Tester } from '../tester.js';
import { controlMoves } from './controls.js';
import { displayListFocuses } from './display-list.js';
import { displayFocuses } from './display.js';
import { driverCallFocus } from './driver-calls.js';
import { filesFocus, mediaFocus } from './media.js';
import { operationMoves } from './operations.js';
import { padMoves } from './pads.js';
import { plansOf } from './plans.js';
import { probingFocus } from './probing.js';
import { routeMoves } from './routes.js';
import { nodesOfPlan } from './set-up.js';
import { sharingMoves } from './sharing.js';
import { framesFocus, pipelineFocuses, queueFocus } from './streaming.js';
import { label, sampleNodes, signature } from './survey.js';
import { videoFormatMoves } from './video-formats.js';

/** Everything that a program, another driver or the hardware can do to the board, within bounds. */
export function fullAlphabet(tester: Tester): Focus[] {
  const { view } = tester;
  const plans = plansOf(tester);
  const queues = [
    ...plans.flatMap((plan) => nodesOfPlan(view, plan).map((node) => ({ plan, node }))),
    // A node that no chain leads to still has a queue.
    ...sampleNodes(view, 'video').map(({ name }) => ({ plan: { chains: [] }, node: name })),
  ];
  return [
    ...mediaFocus(view),
    ...sampleNodes(view, 'subdev').map((entity) => ({
      title: label(view, entity.name),
      moves: [
        ...padMoves(view, entity),
        ...routeMoves(view, entity),
        ...controlMoves(view, entity.name),
        ...operationMoves(view, entity.name),
      ],
    })),
    ...sampleNodes(view, 'video').map(({ name }) => ({
      title: label(view, name),
      moves: [...videoFormatMoves(view, name), ...sharingMoves(view, name)],
    })),
    ...distinct(queues, ({ node }) => signature(view, node)).map(({ plan, node }) =>
      queueFocus(view, plan, node),
    ),
    ...pipelineFocuses(view, plans),
    ...plans.slice(0, 1).flatMap((plan) => (plan.streams ? framesFocus(view, plan) : [])),
    ...displayListFocuses(view),
    ...displayFocuses(view),
    driverCallFocus(view),
    probingFocus(view),
    ...filesFocus(view),
  ];
}
