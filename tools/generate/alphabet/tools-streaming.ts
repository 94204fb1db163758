/** The alphabet of shell scripts, and the part of it that streams. v4l2-ctl runs one capture node at a time. */
import { activeFormat } from '../../../machines/subdev/pad-ops.js';
import { topic, type Focus, type Move } from '../move.js';
import type { Alphabet } from '../suite.js';
import type { Tester } from '../tester.js';
import { entitiesOf } from './chains.js';
import { startAndStop } from './pipeline.js';
import { plansOf, startedNodes, type TriedPlan } from './plans.js';
import { linksOf, nodesOfPlan, setPicture, setUp } from './set-up.js';
import { isMutable, isWritable, linkLabel, padLabel, sampleNodes, SMALL, streamsOn } from './survey.js';
import { graphFocus, resetBoard, subdevFocus, videoFocus } from './tools.js';
import { validationMoves } from './validation.js';
import { holdsImages, nodeFormat } from './video-formats.js';

const TOPIC = 'streams, and checks every link';
const FRAMES = 3;

/** Each is kept only if it is refused: a real driver that takes a change while it runs need not survive it. */
function refusalMoves({ view }: Tester, plan: TriedPlan, node: string): Move[] {
  const meanwhile = (name: string, change: (t: Tester) => void): Move =>
    topic(TOPIC)(`${name} while it streams`, (t) => startAndStop(t, [node], () => change(t)));
  const links = linksOf(plan);
  return [
    meanwhile("change the node's format", (t) =>
      t.do({ kind: 'video', node, format: { ...nodeFormat(view, node), ...SMALL } }),
    ),
    ...links
      .filter(isMutable)
      .map((link) =>
        meanwhile(`disable ${linkLabel(view, link)}`, (t) => t.do({ kind: 'link', link, enable: false })),
      ),
    ...links
      .filter(({ sink }) => isWritable(view, sink.entity))
      .map(({ sink }) =>
        meanwhile(`set the format of ${padLabel(view, { ...sink, stream: 0 })}`, (t) => {
          const [stream = 0] = streamsOn(view, sink.entity, sink.pad);
          const format = activeFormat(view, sink, stream);
          if (format) setPicture(t, { ...sink, stream }, format);
        }),
      ),
  ];
}

function streamFocus(tester: Tester, tried: TriedPlan, node: string): Focus {
  // A media-ctl from before streams can run the script only if it needs no other routes.
  const keeping = { ...tried, keepsRoutes: true };
  const plan = startedNodes(tester, keeping) === tried.started ? keeping : tried;
  const run: Move['run'] = (t) => {
    resetBoard(t, entitiesOf(linksOf(plan)));
    setUp(t, plan);
  };
  const setUpMove = topic('')('set the pipeline up', run, { spare: true });
  const isRefused = (move: Move): boolean =>
    tester.trial(() => tester.play(setUpMove) && tester.play(move).acts.some(({ errno }) => errno));
  // Where buffers must be fed in too, the capture node starts but gives no frames.
  const delivers = nodesOfPlan(tester.view, plan).length === 1;
  const starts = topic(TOPIC, { scope: plan.title })(
    delivers ? `capture ${FRAMES} frames` : 'start and stop',
    (t) => startAndStop(t, [node], () => delivers && t.do({ kind: 'capture', node, frames: FRAMES })),
  );
  const checks = validationMoves(tester.view, plan, [node]).map((move) => ({ ...move, topic: TOPIC }));
  const refusals = delivers ? refusalMoves(tester, plan, node).filter(isRefused) : [];
  return { title: plan.title, pace: 'clock', setUp: setUpMove, moves: [starts, ...checks, ...refusals] };
}

/** Where the drivers are not known, only what the kernel's core decides by itself. */
export function toolsAlphabet(driversKnown: boolean): Alphabet {
  return (tester) => {
    const { view } = tester;
    if (!view.board.media) return [];
    if (!driversKnown) return [graphFocus(tester, false)];
    return [
      graphFocus(tester, true),
      ...sampleNodes(view, 'subdev').map((entity) => subdevFocus(view, entity)),
      ...sampleNodes(view, 'video').map(({ name }) => videoFocus(view, name)),
      ...(view.pace === 'clock' ? plansOf(tester) : []).flatMap((plan) => {
        const [node] = nodesOfPlan(view, plan);
        const oneEnd = plan.chains.every((chain) => chain.at(-1)?.sink.entity === node);
        return node && oneEnd && plan.streams && holdsImages(view, node)
          ? streamFocus(tester, plan, node)
          : [];
      }),
    ];
  };
}
