/** Starting a pipeline with exactly one thing wrong. */
import type { BoardView } from '../../../machines/driver/view.js';
import { roundDown } from '../../../machines/kit/numbers.js';
import type { GraphLink } from '../../../machines/media-device/graph.js';
import { FIELD } from '../../../uapi/colour.js';
import { topic, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { entitiesOf } from './chains.js';
import { atRest, startAndStop } from './pipeline.js';
import { nodeCodes } from './pixel-formats.js';
import { carryFormats, linksOf, pictureAt, setNode, setPicture, setRoutesOf } from './set-up.js';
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

const half = (size: number): number => roundDown(size / 2, 2);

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
      // A second mismatch further down would hide a driver that does not check this link.
      carryFormats(t, plan, link);
      startAndStop(t, nodes);
      carryFormats(t, plan);
    });
  const inner = settable.filter(({ sink }) => isSubdev(view, sink.entity)).slice(-1);
  const last = settable.filter(({ sink }) => isVideo(view, sink.entity)).slice(-1);
  return [
    ...settable.map((link) =>
      mismatch(`start with two widths across ${linkLabel(view, link)}`, link, ({ width }) => ({
        width: half(width),
      })),
    ),
    ...inner.flatMap((link) => [
      mismatch('start with two heights across a link', link, ({ height }) => ({ height: half(height) })),
      mismatch('start with two bus codes across a link', link, ({ code }) => ({
        code: codesOf(view, { ...link.sink, stream: 0 }).find((other) => other !== code) ?? code,
      })),
      mismatch('start with two field orders across a link', link, () => ({ field: FIELD.INTERLACED })),
    ]),
    ...last.flatMap((link) => [
      mismatch('start with another height on the node', link, ({ height }) => ({ height: half(height) })),
      mismatch('start with a pixel format for another bus code', link, ({ code }) => ({
        code:
          [...nodeCodes(view, link.sink.entity).values()].find((codes) => !codes.includes(code))?.[0] ?? code,
      })),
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
