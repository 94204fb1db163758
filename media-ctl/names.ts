import type { EntityDescription, PadRef } from '../events/board-description.js';
import { InputError } from '../events/input-error.js';
import type { BoardView } from '../machines/driver/view.js';
import { absenceText } from '../machines/driver-core/pending.js';
import { indexed } from '../machines/kit/indexed.js';
import type { GraphEntity } from '../machines/media-device/graph.js';
import { entitySuggestion } from '../events/nearest.js';
import type { EntitySpec, PadSpec } from './syntax.js';

const KIND_NAMES = { subdev: 'sub-device', video: 'video node', other: 'entity' };

/** Where two entities answer to one word, the first wins. */
const bySpec = indexed((entities: readonly GraphEntity[]) => {
  const index = new Map<EntitySpec | undefined, GraphEntity>();
  for (const entity of entities.toReversed())
    for (const spec of [entity.name, entity.id, entity.node?.path]) index.set(spec, entity);
  return index;
});

/** media-ctl knows only the first 31 characters of a name, so scripts and dumps may have just those. */
function isCutAlike(spec: EntitySpec, name: string): boolean {
  return (
    typeof spec === 'string' && (spec === name || spec === name.slice(0, 31) || name === spec.slice(0, 31))
  );
}

/** Finds a registered entity by name, id or device path. */
export function resolveEntity(
  view: BoardView,
  spec: EntitySpec,
  kind?: EntityDescription['kind'],
): EntityDescription {
  const { entities } = view.graph();
  const found =
    bySpec(entities).get(spec) ??
    entities.find(({ name }) => isCutAlike(spec, view.entity(name).kernelName ?? name));
  const entity = found && view.entity(found.name);
  if (entity && (!kind || entity.kind === kind)) return entity;
  if (entity && kind) throw new InputError(`"${entity.name}" is no ${KIND_NAMES[kind]}`);
  const names = entities.map(({ name }) => name).filter((name) => !kind || view.entity(name).kind === kind);
  const hint =
    absenceText(view, String(spec)) ||
    entitySuggestion(String(spec), names) ||
    `; it has ${
      names
        .slice(0, 12)
        .map((name) => `"${name}"`)
        .join(', ') || 'none'
    }${names.length > 12 ? ', …' : ''}`;
  throw new InputError(
    `board "${view.board.name}" has no ${KIND_NAMES[kind ?? 'other']} ${JSON.stringify(spec)}${hint}`,
  );
}

export function resolvePad(view: BoardView, spec: PadSpec, kind?: EntityDescription['kind']): PadRef {
  const { name, pads } = resolveEntity(view, spec.entity, kind);
  if (spec.pad >= pads.length)
    throw new InputError(`"${name}" has no pad ${spec.pad}; it has ${pads.length}, counted from 0`);
  return { entity: name, pad: spec.pad };
}
