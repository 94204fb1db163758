/** Sets chains up to stream, as a user would with media-ctl: links, then routes, then formats from the source down. */
import type { PadRef } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { distinct } from '../../../machines/kit/distinct.js';
import { range } from '../../../machines/kit/numbers.js';
import { isEnabled, samePad, type GraphLink } from '../../../machines/media-device/graph.js';
import { padKey, pipelinePads } from '../../../machines/pipeline/walk.js';
import { activeFormat } from '../../../machines/subdev/pad-ops.js';
import { activeRoute, routeText } from '../../../machines/subdev/routing.js';
import { activeRoutes, isSinkPad } from '../../../machines/subdev/state.js';
import { FIELD } from '../../../uapi/colour.js';
import type { BusFormat, Route } from '../../../uapi/ioctls/subdev.js';
import type { Endpoint } from '../acts.js';
import type { Tester } from '../tester.js';
import { entitiesOf, type Chain } from './chains.js';
import { nodeCodes, pixelFormatFor } from './pixel-formats.js';
import { dataLinks, isMutable, isRouted, isSubdev, isVideo, isWritable, SMALL, streamsOn } from './survey.js';
import { holdsImages, nodeFormat } from './video-formats.js';

const SMALLEST_WIDTH = 64;

export interface Plan {
  readonly chains: readonly Chain[];
  /** What the chains' sources are to send, in place of what they have. */
  readonly code?: number;
  /** A driver's own table stays, if it has the routes that the chains need. */
  readonly keepsRoutes?: boolean;
}

export type Picture = Pick<BusFormat, 'width' | 'height' | 'code' | 'field'>;

export const linksOf = ({ chains }: Plan): GraphLink[] => distinct(chains.flat(), ({ id }) => id);

/** The nodes to start, those that capture first. */
export function nodesOfPlan(view: BoardView, { chains }: Plan): string[] {
  const ends = [chains.map((chain) => chain.at(-1)?.sink), chains.map((chain) => chain[0]?.source)].flat();
  return [...new Set(ends.flatMap((end) => (end && isVideo(view, end.entity) ? end.entity : [])))];
}

/** Chains that share a link take a stream each, if both its ends know about streams. */
function routesOf(view: BoardView, { chains, keepsRoutes }: Plan, name: string): readonly Route[] {
  const entity = view.entity(name);
  const innerPads = range(entity.pads.length).filter((pad) => isSinkPad(entity, pad));
  const routes = chains.flatMap((chain, index) => {
    const streamOn = ({ id, source, sink }: GraphLink): number =>
      isRouted(view, source.entity) && isRouted(view, sink.entity)
        ? chains.slice(0, index).filter((earlier) => earlier.some((link) => link.id === id)).length
        : 0;
    const into = chain.find(({ sink }) => sink.entity === name);
    const out = chain.find(({ source }) => source.entity === name);
    const sinkPad = into?.sink.pad ?? (out && (innerPads[streamOn(out)] ?? innerPads[0]));
    if (!out || sinkPad === undefined) return [];
    return activeRoute(sinkPad, into ? streamOn(into) : 0, out.source.pad, streamOn(out));
  });
  const own = view.subdevOps(name).initState();
  const isOwn = (route: Route): boolean => activeRoutes(own).map(routeText).includes(routeText(route));
  return keepsRoutes && routes.every(isOwn) ? own.routes : distinct(routes, routeText);
}

export function setPicture(t: Tester, at: Endpoint, { width, height, code, field }: Picture): void {
  if (isWritable(t.view, at.entity) && activeFormat(t.view, at, at.stream))
    t.do({ kind: 'format', at, settings: { format: { width, height, code, field } } });
}

export function setNode(t: Tester, node: string, { width, height, code }: Picture): void {
  if (holdsImages(t.view, node))
    t.do({ kind: 'video', node, format: { width, height, pixelformat: pixelFormatFor(t.view, node, code) } });
}

export function pictureAt(view: BoardView, pad: PadRef, stream: number): Picture | undefined {
  if (isSubdev(view, pad.entity)) return activeFormat(view, pad, stream);
  if (!isVideo(view, pad.entity)) return undefined;
  const { width, height, pixelformat } = nodeFormat(view, pad.entity);
  return { width, height, code: nodeCodes(view, pad.entity).get(pixelformat)?.[0] ?? 0, field: FIELD.NONE };
}

/** The enabled links that STREAMON will check, each after those that feed it. Others may have joined the plan's own. */
function pipelineLinks(view: BoardView, plan: Plan): GraphLink[] {
  const pads = nodesOfPlan(view, plan).flatMap((entity) => pipelinePads(view, { entity, pad: 0 }));
  const keys = new Set(pads.map(padKey));
  const links = dataLinks(view).filter((link) => isEnabled(link) && keys.has(padKey(link.sink)));
  const [seen, ordered] = [new Set<GraphLink>(), [] as GraphLink[]];
  const visit = (link: GraphLink): void => {
    if (seen.has(link)) return;
    seen.add(link);
    links.filter(({ sink }) => sink.entity === link.source.entity).forEach(visit);
    ordered.push(link);
  };
  links.forEach(visit);
  return ordered;
}

/** Sets every pad, so that nothing depends on what it had; or only those that come after a link. */
export function carryFormats(t: Tester, plan: Plan, after?: GraphLink): void {
  const { view } = t;
  const links = pipelineLinks(view, plan);
  const set = (at: Endpoint, picture: Picture): void =>
    isVideo(view, at.entity) ? setNode(t, at.entity, picture) : setPicture(t, at, picture);
  const first = links.findIndex(({ id }) => id === after?.id) + 1;
  for (const [index, { source, sink }] of [...links.entries()].slice(first))
    for (const stream of streamsOn(view, source.entity, source.pad)) {
      const had = pictureAt(view, source, stream);
      if (!had) continue;
      const input = links.find((link) => link.sink.entity === source.entity);
      const fed = input && !isRouted(view, source.entity) && pictureAt(view, input.sink, 0);
      const { width, height } = had.width >= SMALLEST_WIDTH ? had : fed || SMALL;
      const picture = { width, height, field: had.field, code: input ? had.code : (plan.code ?? had.code) };
      const routes = !input && isRouted(view, source.entity) ? view.subdev(source.entity).active.routes : [];
      for (const route of routes.filter((r) => r.source_pad === source.pad && r.source_stream === stream))
        set({ entity: source.entity, pad: route.sink_pad, stream: route.sink_stream }, picture);
      if (!links.slice(0, index).some((link) => samePad(link.source, source)))
        set({ ...source, stream }, picture);
      set({ ...sink, stream }, pictureAt(view, source, stream) ?? picture);
    }
}

export function setRoutesOf(t: Tester, plan: Plan): void {
  for (const entity of entitiesOf(linksOf(plan))) {
    const routes =
      isRouted(t.view, entity) && isWritable(t.view, entity) ? routesOf(t.view, plan, entity) : [];
    if (routes.length > 0) t.do({ kind: 'route', entity, routes });
  }
}

export function setUp(t: Tester, plan: Plan): void {
  const wanted = new Set(linksOf(plan).map(({ id }) => id));
  const entities = entitiesOf(linksOf(plan));
  const mutable = dataLinks(t.view).filter(isMutable);
  for (const link of mutable.filter((each) => isEnabled(each) && !wanted.has(each.id)))
    if (entities.includes(link.source.entity) || entities.includes(link.sink.entity))
      t.do({ kind: 'link', link, enable: false });
  for (const link of mutable.filter((each) => !isEnabled(each) && wanted.has(each.id)))
    t.do({ kind: 'link', link, enable: true });
  setRoutesOf(t, plan);
  carryFormats(t, plan);
}
