import type { EntityDescription, LinkDescription, PadRef } from '../../events/board-description.js';
import { must } from '../../events/json.js';
import { linkText, padText } from '../../machines/media-device/graph.js';
import { isSinkPad, isSourcePad } from '../../machines/subdev/state.js';
import type { PadSpec } from '../../media-ctl/syntax.js';
import { LINK } from '../../uapi/media.js';
import type { Names } from './names.js';
import type { BoardFile } from './shape.js';
import type { Where } from './where.js';

const KNOWN_FLAGS = LINK.ENABLED | LINK.IMMUTABLE | LINK.DYNAMIC;

export function linksOf(
  file: BoardFile,
  entities: readonly EntityDescription[],
  names: Names,
  top: Where,
): LinkDescription[] {
  const byName = new Map(entities.map((entity) => [entity.name, entity]));
  const seen = new Set<string>();

  function padOf({ entity: spec, pad }: PadSpec, side: 'source' | 'sink', where: Where): PadRef {
    if (typeof spec === 'number')
      where.fail(`entities have no ids yet: write a quoted name in place of ${spec}`);
    const entity = must(byName.get(names.resolve(spec, where)), spec);
    const end = { entity: entity.name, pad };
    if (pad >= entity.pads.length)
      where.fail(`"${entity.name}" has no pad ${pad}; it has ${entity.pads.length}, counted from 0`);
    return (side === 'sink' ? isSinkPad : isSourcePad)(entity, pad)
      ? end
      : where.fail(`${padText(end)} is not a ${side} pad`);
  }

  return (file.links ?? []).flatMap((specs, index) =>
    specs.map(({ source, sink, flags }) => {
      const where = top.in('links', index);
      const link = { source: padOf(source, 'source', where), sink: padOf(sink, 'sink', where), flags };
      const text = linkText(link);
      if (flags & ~KNOWN_FLAGS)
        where.fail(`a link's flags add up from 1 (ENABLED), 2 (IMMUTABLE) and 4 (DYNAMIC)`);
      if (flags & LINK.IMMUTABLE && !(flags & LINK.ENABLED))
        where.fail('an IMMUTABLE link must be ENABLED too');
      if (link.source.entity === link.sink.entity)
        where.fail(`a link cannot lead from "${link.sink.entity}" to itself`);
      if (seen.has(text)) where.fail(`the link ${text} is listed twice`);
      seen.add(text);
      return link;
    }),
  );
}
