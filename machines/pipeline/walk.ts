import type { PadRef } from '../../events/board-description.js';
import type { BoardView } from '../driver/view.js';
import { isDataLink, isEnabled, type GraphLink } from '../media-device/graph.js';
import { linksOfEntity, linksOfPad } from '../media-device/lookup.js';
import { activeRoutes, isSinkPad } from '../subdev/state.js';

export const padKey = ({ entity, pad }: PadRef): string => `${pad}:${entity}`;

/** Whether data can pass between two pads of one entity. */
function padsJoined(view: BoardView, name: string, a: number, b: number): boolean {
  const entity = view.entity(name);
  if (isSinkPad(entity, a) === isSinkPad(entity, b)) return false;
  if (entity.kind !== 'subdev' || !view.subdevOps(name).routesJoinPads) return true;
  const [sink, source] = isSinkPad(entity, a) ? [a, b] : [b, a];
  return activeRoutes(view.subdev(name).active).some(
    (route) => route.sink_pad === sink && route.source_pad === source,
  );
}

/** The pads that one of the origin's entity's links brings in. */
function reachedBy(view: BoardView, origin: PadRef, link: GraphLink): PadRef[] {
  const [local, remote] =
    link.source.entity === origin.entity ? [link.source, link.sink] : [link.sink, link.source];
  if (local.pad !== origin.pad && !padsJoined(view, origin.entity, origin.pad, local.pad)) return [];
  return isEnabled(link) ? [local, remote] : [local];
}

function linklessPads(view: BoardView, origin: PadRef): PadRef[] {
  return view
    .entity(origin.entity)
    .pads.map((_, pad) => ({ entity: origin.entity, pad }))
    .filter(
      (pad) =>
        linksOfPad(view.graph(), pad).length === 0 && padsJoined(view, origin.entity, origin.pad, pad.pad),
    );
}

/**
 * Every pad of the pipeline around `start`, in the kernel's order, which decides the fault that is found first.
 * The walk is depth first over each entity's links; the pad found last is explored next.
 */
export function pipelinePads(view: BoardView, start: PadRef): PadRef[] {
  const found = new Map([[padKey(start), start]]);
  const stack = [{ origin: start, linkIndex: 0 }];
  for (let top; (top = stack.pop());) {
    const { origin, linkIndex } = top;
    const links = linksOfEntity(view.graph(), origin.entity);
    const link = links[linkIndex];
    const isLast = linkIndex >= links.length - 1;
    if (!isLast) stack.push({ origin, linkIndex: linkIndex + 1 });
    // As in the kernel, an ancillary link in last place hides the entity's linkless pads.
    if (!link || !isDataLink(link)) continue;
    for (const pad of [...reachedBy(view, origin, link), ...(isLast ? linklessPads(view, origin) : [])]) {
      if (found.has(padKey(pad))) continue;
      found.set(padKey(pad), pad);
      stack.push({ origin: pad, linkIndex: 0 });
    }
  }
  return [...found.values()];
}
