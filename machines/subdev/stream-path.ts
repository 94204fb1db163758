/** The way that a stream takes through sub-devices, traced upstream. */
import type { PadRef } from '../../events/board-description.js';
import type { BoardView } from '../driver/view.js';
import { samePad } from '../media-device/graph.js';
import { findEntity, remotePad } from '../media-device/lookup.js';
import { activeRoutes, isSinkPad } from './state.js';

export interface StreamPath {
  /** -1 where the entity has no sink pad. */
  readonly sinkPad: number;
  readonly sinkStream: number;
  readonly sourceStream: number;
}

/** Where each stream of a source pad enters its entity. Without routing there is one, from the first linked sink pad. */
export function streamsInto(view: BoardView, { entity: name, pad }: PadRef): StreamPath[] {
  if (view.subdevOps(name).streams)
    return activeRoutes(view.subdev(name).active)
      .filter((route) => route.source_pad === pad)
      .map((route) => ({
        sinkPad: route.sink_pad,
        sinkStream: route.sink_stream,
        sourceStream: route.source_stream,
      }));
  const entity = view.entity(name);
  const sinks = entity.pads.flatMap((_, index) => (isSinkPad(entity, index) ? index : []));
  const sinkPad =
    sinks.find((sink) => remotePad(view.graph(), { entity: name, pad: sink })) ?? sinks[0] ?? -1;
  return [{ sinkPad, sinkStream: 0, sourceStream: 0 }];
}

/** A stream's way through one sub-device. A sensor has no sink. */
interface Hop {
  readonly source: PadRef;
  readonly stream: number;
  readonly sink?: { readonly pad: PadRef; readonly stream: number };
}

/** The sub-devices that the node's stream passes, nearest first. One that has been removed ends the list. */
export function hopsInto(view: BoardView, node: string): Hop[] {
  const graph = view.graph();
  const lost = (pad: PadRef): PadRef | undefined =>
    view.board.links.find((link) => samePad(link.sink, pad) && !findEntity(graph, link.source.entity))
      ?.source;
  const hops: Hop[] = [];
  for (let sink: Hop['sink'] = { pad: { entity: node, pad: 0 }, stream: 0 }; sink;) {
    const stream: number = sink.stream;
    const source: PadRef | undefined = remotePad(graph, sink.pad) ?? lost(sink.pad);
    if (!source || view.entity(source.entity).kind !== 'subdev') break;
    if (hops.some((hop) => hop.source.entity === source.entity)) break;
    const path: StreamPath | undefined = streamsInto(view, source).find(
      ({ sourceStream }) => sourceStream === stream,
    );
    sink =
      path && path.sinkPad >= 0
        ? { pad: { ...source, pad: path.sinkPad }, stream: path.sinkStream }
        : undefined;
    hops.push({ source, stream, sink });
  }
  return hops;
}
