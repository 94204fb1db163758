/** Places a drawing from left to right. dagre knows nothing of pads, so they are fitted in afterwards. */
import { Graph, layout } from '@dagrejs/dagre';
import { must } from '../../events/json.js';
import { isEnabled, linkText } from '../../machines/media-device/graph.js';
import { PAD } from '../../uapi/media.js';
import type { Drawing, DrawnEntity } from './drawing.js';

/** Text is set in a monospaced font, so that its width is known without measuring. */
export const TEXT = { width: 6.7, height: 14 };
export const PAD_BOX = { width: 22, height: 16, pitch: 20 };
const MARGIN = 16;
/** Beyond this many, routing every disabled link around the boxes is slow, and buries the enabled ones. */
const MOST_ROUTED_DISABLED = 40;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** By its top left corner. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
  /** Where each pad meets the outline. */
  readonly pads: readonly Point[];
}

export interface Wire {
  readonly points: readonly Point[];
  /** Absent for a link that was not routed, and just joins its two pads. */
  readonly middle?: Point;
}

/** Boxes and wires are in the order of the drawing's entities and links. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly wires: readonly Wire[];
}

type Ends = readonly [source: number, sink: number];

export const isOnLeft = (padFlags: number): boolean => !!(padFlags & PAD.SINK);
export const headingOf = ({ name, devicePath, missing }: DrawnEntity): string[] =>
  [name, missing ? 'not in the dump' : devicePath].filter((line) => line !== undefined);
export const textWidth = (lines: readonly string[]): number =>
  lines.reduce((most, line) => Math.max(most, line.length), 0) * TEXT.width;
const headingHeight = (entity: DrawnEntity): number => headingOf(entity).length * TEXT.height + 10;

function sizeOf(entity: DrawnEntity): { width: number; height: number } {
  const sinks = entity.pads.filter(isOnLeft).length;
  return {
    width: Math.max(textWidth(headingOf(entity)) + 20, 4 * PAD_BOX.width),
    height: headingHeight(entity) + Math.max(sinks, entity.pads.length - sinks) * PAD_BOX.pitch + 4,
  };
}

/** In a dense graph: the links that matter, and enough others to put every entity after a source of its own. */
function routedLinks({ links, faults = [] }: Drawing, ends: readonly Ends[]): Set<number> {
  const all = [...links.keys()];
  const faulty = new Set(faults.map(({ link }) => link && linkText(link)));
  const routed = new Set(
    links.flatMap((link, index) => (isEnabled(link) || faulty.has(linkText(link)) ? index : [])),
  );
  if (links.length - routed.size <= MOST_ROUTED_DISABLED) return new Set(all);
  const sinkOf = (index: number): number => must(ends[index], 'link')[1];
  const fed = new Set([...routed].map(sinkOf));
  const leaving = new Map<number, number[]>();
  for (const [index, [source]] of ends.entries())
    if (!leaving.get(source)?.push(index)) leaving.set(source, [index]);
  const sinks = new Set(all.map(sinkOf));
  const reached = new Set([...leaving.keys()].filter((entity) => !sinks.has(entity)));
  for (const entity of reached)
    for (const index of leaving.get(entity) ?? []) {
      if (!fed.has(sinkOf(index))) routed.add(index);
      fed.add(sinkOf(index));
      reached.add(sinkOf(index));
    }
  return routed;
}

/** `pulls` has the height that each pad's link comes from. Pads go in that order, so that links do not cross. */
function withPads(entity: DrawnEntity, box: Omit<Box, 'pads'>, pulls: ReadonlyMap<number, number>): Box {
  const pads: Point[] = [];
  for (const left of [true, false]) {
    const side = [...entity.pads.keys()].filter((pad) => isOnLeft(entity.pads[pad] ?? 0) === left);
    const pulled = side
      .filter((pad) => pulls.has(pad))
      .sort((a, b) => (pulls.get(a) ?? 0) - (pulls.get(b) ?? 0));
    for (const [row, pad] of side.entries())
      pads[pulls.has(pad) ? must(pulled.shift(), 'pad') : pad] = {
        x: left ? box.x : box.x + box.width,
        y: box.y + headingHeight(entity) + (row + 0.5) * PAD_BOX.pitch,
      };
  }
  return { ...box, pads };
}

export function layOut(drawing: Drawing): Layout {
  const { entities, links } = drawing;
  const indexes = new Map(entities.map(({ name }, index) => [name, index]));
  const indexOf = (name: string): number => must(indexes.get(name), name);
  const ends = links.map(({ source, sink }): Ends => [indexOf(source.entity), indexOf(sink.entity)]);
  const routed = routedLinks(drawing, ends);
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 18, edgesep: 8, ranksep: 80, marginx: MARGIN, marginy: MARGIN });
  // Users' names never become keys: dagre keeps its nodes in plain objects.
  entities.forEach((entity, index) => graph.setNode(`e${index}`, sizeOf(entity)));
  const edges = links.map((link, index) => {
    const [source, sink] = must(ends[index], 'link');
    const labels = link.labels ?? [];
    if (!routed.has(index) || source === sink) return undefined;
    const edge: Partial<Point> & { points?: Point[] } = {};
    const size = { width: textWidth(labels), height: labels.length * TEXT.height * 2, labelpos: 'c' };
    graph.setEdge(
      `e${source}`,
      `e${sink}`,
      Object.assign(edge, size, { weight: isEnabled(link) ? 8 : 1 }),
      `l${index}`,
    );
    return edge;
  });
  layout(graph);
  const bends = edges.map((edge) => edge?.points?.slice(1, -1) ?? []);
  const pulls = entities.map(() => new Map<number, number>());
  for (const [index, link] of links.entries())
    for (const [{ entity, pad }, bend] of [
      [link.source, bends[index]?.[0]],
      [link.sink, bends[index]?.at(-1)],
    ] as const) {
      const own = must(pulls[indexOf(entity)], entity);
      if (bend && (isEnabled(link) || !own.has(pad))) own.set(pad, bend.y);
    }
  const boxes = entities.map((entity, index) => {
    const { x, y, width, height } = graph.node(`e${index}`) as Omit<Box, 'pads'>;
    return withPads(
      entity,
      { x: x - width / 2, y: y - height / 2, width, height },
      must(pulls[index], 'pulls'),
    );
  });
  const wires = links.map(({ source, sink, labels }, index): Wire => {
    const [from, to] = [source, sink].map(({ entity, pad }) =>
      must(boxes[indexOf(entity)]?.pads[pad], 'pad'),
    );
    const between = bends[index] ?? [];
    const { x, y } = edges[index] ?? {};
    const middle = x === undefined || y === undefined ? between[between.length >> 1] : { x, y };
    // Between neighbouring columns, only a label needs a place of its own.
    const isDirect = between.length === 1 && !labels?.length && must(from, 'pad').x < must(to, 'pad').x;
    return { points: [must(from, 'pad'), ...(isDirect ? [] : between), must(to, 'pad')], middle };
  });
  const { width = 0, height = 0 } = entities.length > 0 ? (graph.graph() as Partial<Box>) : {};
  const lowest = bends.flat().reduce((most, { y }) => Math.max(most, y + MARGIN), height);
  return { width, height: lowest, boxes, wires };
}
