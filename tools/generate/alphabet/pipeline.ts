/** Starting and stopping a pipeline that is set up: soundly, with one thing wrong, and with a fault. */
import type { BoardView } from '../../../machines/driver/view.js';
import { roundDown } from '../../../machines/kit/numbers.js';
import type { GraphLink } from '../../../machines/media-device/graph.js';
import { FIELD } from '../../../uapi/colour.js';
import { MEMORY } from '../../../uapi/video.js';
import { topic, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { entitiesOf } from './chains.js';
import { carryFormats, linksOf, nodesOfPlan, pictureAt, setNode, setPicture, setRoutesOf } from './set-up.js';
import type { Picture, Plan } from './set-up.js';
import {
  codesOf,
  isMutable,
  isRouted,
  isSubdev,
  isVideo,
  isWritable,
  label,
  linkLabel,
  streamsOn,
} from './survey.js';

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

/** Makes the two ends of a link differ, at its sink. */
function spoil(t: Tester, { sink }: GraphLink, change: (had: Picture) => Partial<Picture>): void {
  const [stream = 0] = streamsOn(t.view, sink.entity, sink.pad);
  const had = pictureAt(t.view, sink, stream);
  if (had && isVideo(t.view, sink.entity)) setNode(t, sink.entity, { ...had, ...change(had) });
  else if (had) setPicture(t, { ...sink, stream }, { ...had, ...change(had) });
}

export function validationMoves(view: BoardView, plan: Plan, nodes: readonly string[]): Move[] {
  const move = topic('STREAMON checks every link', { when: () => atRest(view, plan) });
  const links = linksOf(plan);
  const settable = links.filter(({ sink }) => isVideo(view, sink.entity) || isWritable(view, sink.entity));
  const mismatch = (name: string, link: GraphLink, change: (had: Picture) => Partial<Picture>): Move =>
    move(name, (t) => {
      spoil(t, link, change);
      startAndStop(t, nodes);
      carryFormats(t, plan);
    });
  const inner = settable.filter(({ sink }) => isSubdev(view, sink.entity)).slice(-1);
  return [
    ...settable.map((link) =>
      mismatch(`start with two widths across ${linkLabel(view, link)}`, link, ({ width }) => ({
        width: roundDown(width / 2, 2),
      })),
    ),
    ...inner.flatMap((link) => [
      mismatch('start with two bus codes across a link', link, ({ code }) => ({
        code: codesOf(view, { ...link.sink, stream: 0 }).find((other) => other !== code) ?? code,
      })),
      mismatch('start with two field orders across a link', link, () => ({ field: FIELD.INTERLACED })),
    ]),
    ...links.filter(isMutable).map((link) =>
      move(`start with ${linkLabel(view, link)} disabled`, (t) => {
        t.do({ kind: 'link', link, enable: false });
        startAndStop(t, nodes);
        t.do({ kind: 'link', link, enable: true });
      }),
    ),
    ...entitiesOf(links)
      .filter((entity) => isRouted(view, entity) && isWritable(view, entity))
      .map((entity) =>
        move(`start with no active route in ${label(view, entity)}`, (t) => {
          const routes = view.subdev(entity).active.routes.map((route) => ({ ...route, flags: 0 }));
          t.do({ kind: 'route', entity, routes });
          startAndStop(t, nodes);
          setRoutesOf(t, plan);
          carryFormats(t, plan);
        }),
      ),
  ];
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
