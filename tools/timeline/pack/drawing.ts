import { Graph, layout, type Edge, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import { DRAWING_TEXT, type Arrow, type Box, type Drawing } from './page-data.js';

export interface BoxSpec extends Pick<Box, 'id' | 'label' | 'hint'> {
  /** The room that its text needs. */
  readonly columns: number;
  readonly lines: number;
}

/** Lays a graph out from top to bottom. */
export function drawingOf(
  boxes: readonly BoxSpec[],
  arrows: readonly Omit<Arrow, 'points'>[],
  rowGap = 26,
): Drawing {
  const { characterWidth, lineHeight, padding } = DRAWING_TEXT;
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ nodesep: 14, edgesep: 14, ranksep: rowGap, marginx: 4, marginy: 4 });
  // The layout keeps nodes in plain objects, so it gets numbers in place of names that users chose.
  const node = (id: string): string => `n${boxes.findIndex((box) => box.id === id)}`;
  for (const { id, columns, lines } of boxes)
    graph.setNode(node(id), {
      width: columns * characterWidth + 2 * padding,
      height: lines * lineHeight + 2 * padding,
    });
  const edges = arrows.map((arrow, at) => ({
    arrow,
    edge: { v: node(arrow.from), w: node(arrow.to), name: `e${at}` },
  }));
  for (const { edge, arrow } of edges)
    graph.setEdge(
      edge,
      arrow.label ? { width: arrow.label.length * characterWidth, height: lineHeight, labelpos: 'c' } : {},
    );
  layout(graph);
  const pointsOf = (edge: Edge): [number, number][] =>
    (graph.edge(edge).points ?? []).map(({ x, y }: { x: number; y: number }) => [
      Math.round(x),
      Math.round(y),
    ]);
  // The layout's own width leaves out arrows that go round the boxes.
  const xs = edges.flatMap(({ edge }) => pointsOf(edge).map(([x]) => x));
  const left = Math.min(0, ...xs) - 2;
  return {
    left,
    width: Math.ceil(Math.max(graph.graph().width ?? 0, ...xs)) + 2 - left,
    height: Math.ceil(graph.graph().height ?? 0),
    boxes: boxes.map(({ id, label, hint }) => {
      const { x = 0, y = 0, width, height } = graph.node(node(id));
      return { id, label, hint, x: x - width / 2, y: y - height / 2, width, height };
    }),
    arrows: edges.map(({ arrow, edge }) => ({
      ...arrow,
      points: pointsOf(edge),
    })),
  };
}
